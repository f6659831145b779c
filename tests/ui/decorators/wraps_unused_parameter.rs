#![deny(unused_variables)]
use overload_runtime::{decorators::cache, wraps};

#[wraps(cache)]
fn double(n: u8) -> u8 {
    2
}

fn main() {}
