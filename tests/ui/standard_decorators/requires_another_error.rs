use overload_runtime::{decorators::requires, wraps};

#[wraps(requires(n > 0, || 404))]
fn half(n: u8) -> Result<u8, std::io::Error> {
    Ok(n / 2)
}

fn main() {}
