use overload_runtime::multidispatch;
use std::any::Any;

#[multidispatch]
fn many(
    a: &dyn Any, b: &dyn Any, c: &dyn Any, d: &dyn Any, e: &dyn Any, f: &dyn Any,
    g: &dyn Any, h: &dyn Any, i: &dyn Any, j: &dyn Any, k: &dyn Any, l: &dyn Any,
    m: &dyn Any,
);

fn main() {}
