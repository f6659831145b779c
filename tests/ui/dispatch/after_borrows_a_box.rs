use overload_runtime::{register, singledispatch};
use std::any::Any;

#[singledispatch]
fn eat(value: Box<dyn Any>);

#[register(eat, after)]
fn tidy(_: &String) {}

fn main() {}
