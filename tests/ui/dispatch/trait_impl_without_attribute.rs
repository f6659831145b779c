use overload_runtime::singledispatch;
use std::any::Any;

trait Visitor {
    fn visit(&self, node: &dyn Any);
}

impl Visitor for () {
    #[singledispatch]
    fn visit(&self, _node: &dyn Any) {}
}

fn main() {}
