use overload_runtime::wraps;

#[wraps(overload_runtime::decorators::retry(2), async)]
fn one() -> impl Future<Output = Result<u8, ()>> {
    async { Ok(1) }
}

fn main() {}
