use overload_runtime::register;
use std::any::Any;

fn show(_value: &dyn Any) {}

#[register(show)]
fn show_number(_value: &i64) {}

fn main() {}
