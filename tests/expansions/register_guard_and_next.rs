//! A method with a guard, which goes on to the next method.

use crate::dispatch_single::describe;
use overload_runtime::{next_method, register};

#[register(describe, when = *number < 0)]
fn describe_negative(number: &i32) -> String {
    next_method!() + " negative"
}
