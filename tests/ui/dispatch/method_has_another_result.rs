use overload_runtime::{register, singledispatch};
use std::any::Any;

#[singledispatch]
fn show(value: &dyn Any, depth: u8) -> String;

#[register(show)]
fn show_number(value: &i64, _: u8) -> i64 {
    *value
}

fn main() {}
