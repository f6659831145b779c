use std::any::Any;

#[overload_runtime::multidispatch(swap(name = &name.to_uppercase()))]
pub fn meet<'a>(name: &'a str, a: &dyn Any, b: &dyn Any) -> &'a str;

fn main() {}
