// The next method would write through a `&`.
#![forbid(unsafe_code)]
use overload_runtime::{next_method, register, singledispatch};
use std::any::Any;

#[singledispatch]
fn clear(_value: &mut dyn Any) {}

#[register(clear)]
fn clear_text(_text: &String) {
    next_method!()
}

fn main() {}
