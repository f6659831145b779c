use overload_runtime::{register, singledispatch};
use std::any::Any;

#[singledispatch]
fn show(value: &dyn Any, depth: u8) -> String;

#[register(show, before)]
fn announce(_: &i64, _: u8) -> String {
    String::new()
}

fn main() {}
