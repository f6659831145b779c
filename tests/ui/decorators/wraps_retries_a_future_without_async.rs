use overload_runtime::{decorators::retry, wraps};

#[wraps(retry(2))]
fn one() -> impl Future<Output = Result<u8, ()>> {
    async { Ok(1) }
}

fn main() {}
