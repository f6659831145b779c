use overload_runtime::{decorators::cache, wraps};

#[wraps(cache(ttl = 60))]
fn double(n: u8) -> u8 {
    n * 2
}

fn main() {}
