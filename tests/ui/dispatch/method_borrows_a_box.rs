use overload_runtime::{register, singledispatch};
use std::any::Any;

#[singledispatch]
fn eat(value: Box<dyn Any>);

#[register(eat)]
fn eat_text(_text: &str) {}

fn main() {}
