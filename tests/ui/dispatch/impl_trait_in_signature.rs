use overload_runtime::singledispatch;
use std::any::Any;

#[singledispatch]
fn show(value: &dyn Any) -> impl std::fmt::Display {
    format!("{value:?}")
}

fn main() {}
