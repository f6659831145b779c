// The method would keep a pointer to the stack.
#![forbid(unsafe_code)]
use overload_runtime::{register, singledispatch};
use std::any::Any;

#[singledispatch]
fn keep(_value: &dyn Any) -> &'static u8 {
    &0
}

#[register(keep)]
fn keep_byte(byte: &'static u8) -> &'static u8 {
    byte
}

fn main() {}
