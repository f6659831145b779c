use overload_runtime::{decorators::retry, wraps};

#[wraps(retry(2))]
fn one() -> Option<u8> {
    Some(1)
}

fn main() {}
