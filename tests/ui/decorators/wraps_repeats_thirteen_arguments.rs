use overload_runtime::{decorators::retry, wraps};

type T = u8;

#[wraps(retry(3))]
fn wide(_: T, _: T, _: T, _: T, _: T, _: T, _: T, _: T, _: T, _: T, _: T, _: T, _: T) -> Result<(), ()> {
    Ok(())
}

fn main() {}
