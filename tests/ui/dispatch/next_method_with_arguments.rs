use overload_runtime::{next_method, register, singledispatch};
use std::any::Any;

#[singledispatch]
fn show(value: &dyn Any, depth: u8) -> String;

#[register(show)]
fn show_number(_value: &i64, _depth: u8) -> String {
    next_method!(_value, _depth + 1)
}

fn main() {}
