// Two threads would race on the count.
#![forbid(unsafe_code)]
use overload_runtime::{register, singledispatch};
use std::any::Any;
use std::rc::Rc;
use std::sync::Arc;

#[singledispatch]
fn share(_value: Rc<dyn Any>) {}

#[register(share)]
fn share_byte(_byte: Arc<u8>) {}

fn main() {}
