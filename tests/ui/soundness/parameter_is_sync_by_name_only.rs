// The value would reach another thread, though its `Sync` is not the real one.
#![forbid(unsafe_code)]
use overload_runtime::{register, singledispatch};
use std::any::Any;

use std::panic::RefUnwindSafe as Sync;

#[singledispatch]
fn share(_value: &(dyn Any + Sync)) {}

#[register(share)]
fn share_any(_value: &(dyn Any + std::marker::Sync)) {}

fn main() {}
