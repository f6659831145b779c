use overload_runtime::wraps;

#[wraps(|call| call.proceed())]
fn double(n: u8) -> u8 {
    n * 2
}

fn main() {}
