use overload_runtime::multidispatch;
use std::any::Any;

#[multidispatch]
fn show(value: &dyn Any, out: &mut dyn std::fmt::Write);

fn main() {}
