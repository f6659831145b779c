use overload_runtime::{decorators::timed, wraps};

#[wraps(timed(|_, took| println!("{took:?}")))]
fn work() -> impl Future<Output = ()> {
    async {}
}

fn main() {}
