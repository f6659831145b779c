use std::any::Any;

#[overload_runtime::singledispatch(swap(step = -step))]
pub fn meet(a: &dyn Any, step: i32) -> i32;

fn main() {}
