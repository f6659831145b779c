// Without the attribute on the block, `'a` would count as `'static`.
#![forbid(unsafe_code)]
use overload_runtime::singledispatch;
use std::any::Any;

struct Notes;

impl<'a> Notes {
    #[singledispatch]
    fn add(&self, _topic: &dyn Any, _text: &'a str) {}
}

fn main() {}
