// Called directly, it would hand the object on as `'static`.
#![forbid(unsafe_code)]
use overload_runtime::{next_method, register, singledispatch};
use std::any::Any;

use std::fmt::Display;

#[singledispatch]
fn show(_value: &dyn Any) {}

#[register(show)]
fn show_display(_value: &dyn Display) {
    next_method!()
}

fn main() {
    let text = String::new();
    show_display(&text.as_str());
}
