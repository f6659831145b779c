// It would pass for `&'static str`.
#![forbid(unsafe_code)]
use overload_runtime::{register, singledispatch};

#[singledispatch]
fn keep<T>(_value: T) -> &'static str {
    ""
}

#[register(keep)]
fn keep_text(text: &'static str) -> &'static str {
    text
}

fn main() {
    let text = String::new();
    keep(text.as_str());
}
