// A `Slot<'static>` would be given a short borrow.
#![forbid(unsafe_code)]
use overload_runtime::{register, singledispatch};
use std::any::Any;

trait Slot<'a> {
    fn fill(&mut self, text: &'a str);
}

#[singledispatch]
fn store(_slot: &mut dyn Any, _text: &str) {}

#[register(store)]
fn store_in_slot<'a>(slot: &mut dyn Slot<'a>, text: &'a str) {
    slot.fill(text);
}

fn main() {}
