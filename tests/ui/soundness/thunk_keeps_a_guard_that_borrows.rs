// The method outlives the function that added it.
#![forbid(unsafe_code)]
use overload_runtime::{add_method, singledispatch};
use std::any::Any;

#[singledispatch]
fn count(_value: &dyn Any) {}

fn add(allowed: &[u8]) {
    add_method!(count, when = allowed.contains(byte), |byte: &u8| ());
}

fn main() {}
