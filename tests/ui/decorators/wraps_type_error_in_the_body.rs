use overload_runtime::{decorators::cache, wraps};

#[wraps(cache)]
fn double(n: u8) -> u8 {
    "twice"
}

fn main() {}
