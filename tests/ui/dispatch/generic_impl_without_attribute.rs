use overload_runtime::singledispatch;
use std::any::Any;

struct Bag<T>(T);

impl<T> Bag<T> {
    #[singledispatch]
    fn put(&self, _item: &dyn Any) {}
}

fn main() {}
