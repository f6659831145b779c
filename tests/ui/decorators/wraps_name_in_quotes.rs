use overload_runtime::wraps;

#[wraps("cache")]
fn double(n: u8) -> u8 {
    n * 2
}

fn main() {}
