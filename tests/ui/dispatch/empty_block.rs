use overload_runtime::singledispatch;
use std::any::Any;

struct Parser;

#[singledispatch]
impl Parser {
    fn kind(_value: &dyn Any) {}
}

fn main() {}
