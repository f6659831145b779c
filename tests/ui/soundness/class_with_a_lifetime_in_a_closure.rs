// A `Cell<&'static str>` would be given a short borrow.
#![forbid(unsafe_code)]
use overload_runtime::{add_method, singledispatch};
use std::any::Any;

use std::cell::Cell;

#[singledispatch]
fn store(_slot: &dyn Any) {}

fn add<'a>() {
    add_method!(store, |slot: &Cell<&'a str>| slot.set(""));
}

fn main() {}
