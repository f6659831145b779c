use overload_runtime::{register, singledispatch};
use std::any::Any;

#[singledispatch]
fn sign(_value: &dyn Any) {}

#[register(sign, symmetric)]
fn sign_of_number(_number: &i64) {}

fn main() {}
