//! A dispatcher with `swap`, and a symmetric method with a guard.

use overload_runtime::{multidispatch, register};
use std::any::Any;

#[multidispatch(swap(offset = -offset, return = i32::wrapping_neg))]
pub fn push(offset: i32, a: &dyn Any, b: &dyn Any) -> i32;

#[register(push, symmetric, when = offset > 0)]
fn byte_and_letter(offset: i32, _: &u8, _: &char) -> i32 {
    offset
}
