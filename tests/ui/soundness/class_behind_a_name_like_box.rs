// A byte would be read as a string.
#![forbid(unsafe_code)]
use overload_runtime::{register, singledispatch};
use std::any::Any;

mod text {
    pub type Box<T> = std::boxed::Box<(T, String)>;
}

#[singledispatch]
fn size(_value: &dyn Any) {}

#[register(size)]
fn size_of_text(_text: text::Box<u8>) {}

fn main() {}
