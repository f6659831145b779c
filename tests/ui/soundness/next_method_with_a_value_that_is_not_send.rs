// The next method may send its argument.
#![forbid(unsafe_code)]
use overload_runtime::{next_method, register, singledispatch};
use std::any::Any;
use std::rc::Rc;

#[singledispatch]
fn hand_over(_value: Box<dyn Any + Send>) {}

#[register(hand_over)]
fn hand_over_shared(_value: Rc<u8>) {
    next_method!()
}

fn main() {}
