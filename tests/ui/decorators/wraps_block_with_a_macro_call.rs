#![deny(warnings)]
use overload_runtime::{decorators::retry, wraps};

macro_rules! request {
    ($name:ident) => {
        fn $name(&self) -> Result<(), ()> { Ok(()) }
    };
}

#[wraps(retry(3))]
trait Client {
    fn ping(&self) -> Result<(), ()> { Ok(()) }
    request!(get);
}

impl Client for () {}

fn main() {
    ().ping().and(().get()).unwrap();
}
