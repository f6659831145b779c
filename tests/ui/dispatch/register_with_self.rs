use overload_runtime::{register, singledispatch};
use std::any::Any;

struct Shelf;

impl Shelf {
    #[singledispatch]
    fn find(&self, key: &dyn Any);

    #[register(Self::find)]
    fn find_position(&self, _key: &usize) {}
}

fn main() {}
