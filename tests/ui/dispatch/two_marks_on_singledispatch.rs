use overload_runtime::singledispatch;
use std::any::Any;

#[singledispatch]
fn add(#[dispatch] a: &dyn Any, #[dispatch] b: &dyn Any);

fn main() {}
