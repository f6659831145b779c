use overload_runtime::singledispatch;
use std::any::Any;

#[singledispatch]
const fn show(_value: &dyn Any) {}

fn main() {}
