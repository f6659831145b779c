use overload_runtime::{register, singledispatch};
use std::any::Any;

#[singledispatch]
fn sign(_value: &dyn Any) {}

#[register(sign, when = *number)]
fn sign_of_number(number: &i64) {}

fn main() {}
