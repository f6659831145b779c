// The type of the result would not be fixed.
#![forbid(unsafe_code)]
use overload_runtime::{register, singledispatch};
use std::any::Any;

#[singledispatch]
fn make<T: Default>(_like: &T) -> T {
    T::default()
}

#[register(make)]
fn make_any(_like: &dyn Any) -> u8 {
    0
}

fn main() {}
