// The caller would read a byte as a string.
#![forbid(unsafe_code)]
use overload_runtime::{register, singledispatch};

#[singledispatch]
fn tidy<T>(value: T) -> T {
    value
}

#[register(tidy)]
fn tidy_text(_text: String) -> u8 {
    0
}

fn main() {}
