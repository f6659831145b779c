// The class would be that of the alias, and the vtable that of the argument.
#![forbid(unsafe_code)]
use overload_runtime::multidispatch;
use std::any::Any;

type Item = String;

trait Source<T>: Any {}

macro_rules! item {
    () => {
        Item
    };
}

#[multidispatch]
fn pull<Item>(seed: Item, _source: &dyn Source<item!()>) -> Item {
    seed
}

fn main() {}
