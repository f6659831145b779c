use overload_runtime::{register, singledispatch};
use std::any::Any;

#[singledispatch]
fn keep(value: &dyn Any, note: &str);

#[register(keep)]
fn keep_number(_: &i64, _note: &'static str) {}

fn main() {}
