use overload_runtime::{register, singledispatch};
use std::any::Any;

#[singledispatch]
fn show(value: &dyn Any, depth: u8) -> String;

#[register(show)]
fn _(value: &i64, _: u8) -> String {
    value.to_string()
}

fn main() {}
