// The value is dropped when the call ends.
#![forbid(unsafe_code)]
use overload_runtime::{register, singledispatch};

#[singledispatch]
fn name<T>(_value: T, unknown: &str) -> &str {
    unknown
}

#[register(name)]
fn name_of_text<'a>(text: &'a String, _unknown: &'a str) -> &'a str {
    text
}

fn main() {}
