use overload_runtime::{next_method, register, singledispatch};
use std::any::Any;

#[singledispatch]
fn pad(_value: &dyn Any, _width: usize) {}

#[register(pad)]
fn pad_text(text: &str, _width: usize) {
    next_method!(text.trim())
}

fn main() {}
