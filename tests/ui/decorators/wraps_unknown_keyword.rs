use overload_runtime::{decorators::lru_cache, wraps};

#[wraps(lru_cache(maxsize = 8))]
fn double(n: u8) -> u8 {
    n * 2
}

fn main() {}
