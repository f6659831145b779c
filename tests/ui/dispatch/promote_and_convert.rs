use std::any::Any;

#[overload_runtime::multidispatch(convert, promote)]
pub fn plus(a: &dyn Any, b: &dyn Any) -> String;

fn main() {}
