use overload_runtime::{register, singledispatch};
use std::error::Error;

#[singledispatch]
fn status(_error: &dyn Error) {}

#[register(status)]
fn status_of_text(_text: &String) {}

fn main() {}
