use overload_runtime::{decorators::retry, wraps};

#[wraps(retry(3))]
fn work() -> impl Future<Output = Result<(), ()>> {
    async { Ok(()) }
}

fn main() {}
