// The result would point into a local.
#![forbid(unsafe_code)]
use overload_runtime::{next_method, register, singledispatch};
use std::any::Any;

#[singledispatch]
fn name(_value: &dyn Any) -> &str {
    ""
}

#[register(name)]
fn name_of_text(text: &String) -> &str {
    let loud = text.to_uppercase();
    next_method!(&loud)
}

fn main() {}
