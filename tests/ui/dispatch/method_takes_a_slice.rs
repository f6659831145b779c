use overload_runtime::{register, singledispatch};
use std::any::Any;

#[singledispatch]
fn show(value: &dyn Any, depth: u8) -> String;

#[register(show)]
fn show_bytes(bytes: &[u8], _: u8) -> String {
    bytes.len().to_string()
}

fn main() {}
