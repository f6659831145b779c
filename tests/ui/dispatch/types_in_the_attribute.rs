use overload_runtime::multidispatch;
use std::any::Any;

#[multidispatch(i64, i64)]
fn add(a: &dyn Any, b: &dyn Any) -> i64;

fn main() {}
