use std::any::Any;

#[overload_runtime::multidispatch(swap(step))]
pub fn meet(step: i32, a: &dyn Any, b: &dyn Any) -> i32;

fn main() {}
