// The last owner is dropped when the call ends.
#![forbid(unsafe_code)]
use overload_runtime::{register, singledispatch};
use std::any::Any;
use std::rc::Rc;

#[singledispatch]
fn name<'a>(_value: Rc<dyn Any>, unknown: &'a str) -> &'a str {
    unknown
}

#[register(name)]
fn name_of_text<'a>(text: &'a String, _unknown: &'a str) -> &'a str {
    text
}

fn main() {}
