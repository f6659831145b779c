use overload_runtime::singledispatch;
use std::any::Any;

#[singledispatch]
fn show(_value: &dyn Any) -> String {
    5
}

fn main() {}
