use overload_runtime::{register, singledispatch};
use std::any::Any;

struct Bag<T>(T);

#[singledispatch]
impl<T> Bag<T> {
    fn put(&self, item: &dyn Any);
}

#[register(Bag::<u8>::put)]
fn put_number(_: &Bag<u8>, _: &i64) {}

fn main() {}
