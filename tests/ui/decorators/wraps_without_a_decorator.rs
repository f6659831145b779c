use overload_runtime::wraps;

#[wraps]
fn double(n: u8) -> u8 {
    n * 2
}

fn main() {}
