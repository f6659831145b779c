use overload_runtime::{decorators::cache, wraps as decorate};

#[decorate(cache)]
#[decorate(cache)]
fn double(n: u8) -> u8 {
    n * 2
}

fn main() {}
