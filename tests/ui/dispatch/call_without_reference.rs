use overload_runtime::singledispatch;
use std::any::Any;

#[singledispatch]
fn show(value: &dyn Any, depth: u8) -> String;

fn main() {
    show(5, 0);
}
