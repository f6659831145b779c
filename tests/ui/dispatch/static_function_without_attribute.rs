use overload_runtime::singledispatch;
use std::any::Any;

struct Parser;

impl Parser {
    #[singledispatch]
    fn kind(_value: &dyn Any) {}
}

fn main() {}
