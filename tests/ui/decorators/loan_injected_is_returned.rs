#![forbid(unsafe_code)]
use overload_runtime::{Call, decorator, wraps};

#[decorator(injects = &mut String)]
fn with_text<S, A, R>(call: Call<S, A, R>) -> R {
    call.proceed_with(&mut String::new())
}

#[wraps(with_text)]
fn leak<'a>(#[inject] text: &'a mut String) -> &'a str {
    text
}

fn main() {}
