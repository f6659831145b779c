use overload_runtime::{next_method, register, singledispatch};
use std::any::Any;

#[singledispatch]
fn grow(value: &mut dyn Any);

#[register(grow, around)]
fn guard(_: &mut i64) {
    next_method!();
}

fn main() {}
