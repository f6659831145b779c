use overload_runtime::{decorators::cache, wraps};

#[wraps(cache)]
fn half(x: f64) -> f64 {
    x / 2.0
}

fn main() {}
