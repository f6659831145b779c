use overload_runtime::singledispatch;
use std::any::Any;

#[singledispatch]
#[track_caller]
fn show(_value: &dyn Any) {}

fn main() {}
