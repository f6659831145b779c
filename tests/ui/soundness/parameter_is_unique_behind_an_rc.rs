// Other owners may be reading it.
#![forbid(unsafe_code)]
use overload_runtime::{register, singledispatch};
use std::any::Any;
use std::rc::Rc;

#[singledispatch]
fn clear(_value: Rc<dyn Any>) {}

#[register(clear)]
fn clear_text(text: &mut String) {
    text.clear();
}

fn main() {}
