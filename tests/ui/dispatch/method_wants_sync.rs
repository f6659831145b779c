use overload_runtime::{register, singledispatch};
use std::any::Any;

#[singledispatch]
fn show(value: &dyn Any, depth: u8) -> String;

#[register(show)]
fn show_display(value: &(dyn std::fmt::Display + Sync), _: u8) -> String {
    value.to_string()
}

fn main() {}
