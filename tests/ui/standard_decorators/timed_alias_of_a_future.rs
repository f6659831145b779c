use overload_runtime::{decorators::timed, wraps};

type Later<T> = std::pin::Pin<Box<dyn Future<Output = T>>>;

#[wraps(timed(|_, _| ()))]
fn one() -> Later<u8> {
    Box::pin(async { 1 })
}

fn main() {}
