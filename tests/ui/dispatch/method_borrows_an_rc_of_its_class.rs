use overload_runtime::{register, singledispatch};
use std::any::Any;
use std::rc::Rc;

#[singledispatch]
fn show(_value: &Rc<dyn Any>) {}

#[register(show)]
fn show_byte(_byte: &Rc<u8>) {}

fn main() {}
