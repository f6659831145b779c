use overload_runtime::{add_method, singledispatch};
use std::any::Any;

#[singledispatch]
fn show(value: &dyn Any, depth: u8) -> String;

fn main() {
    add_method!(show, |value, _| value.to_string());
}
