use overload_runtime::{next_method, register, singledispatch};
use std::any::Any;

#[singledispatch]
fn width(value: &dyn Any) -> u8;
#[singledispatch]
fn height(value: &dyn Any) -> u8;

#[register(width)]
#[register(height)]
fn padded(_: &char) -> u8 {
    next_method!() + 2
}

fn main() {}
