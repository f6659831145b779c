use overload_runtime::{decorators::retry, wraps};

#[wraps(retry(3))]
fn double(n: u8) -> u8 {
    n * 2
}

fn main() {}
