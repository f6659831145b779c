// A shared reference would become a unique one.
#![forbid(unsafe_code)]
use overload_runtime::{multidispatch, register};
use std::any::Any;

#[multidispatch]
fn pour(_from: &dyn Any, _into: &mut dyn Any) {}

#[register(pour, symmetric)]
fn pour_text(_from: &u8, _into: &mut String) {}

fn main() {}
