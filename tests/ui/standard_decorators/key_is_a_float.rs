use overload_runtime::{decorators::cache, wraps};

#[wraps(cache(key = (id, price)))]
fn total(id: u8, price: f64) -> f64 {
    f64::from(id) * price
}

fn main() {}
