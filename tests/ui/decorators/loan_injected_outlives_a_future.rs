#![forbid(unsafe_code)]
use overload_runtime::{Call, decorator, wraps};

#[decorator(injects = &mut String)]
fn with_text<S, A, R>(call: Call<S, A, R>) -> R {
    call.proceed_with(&mut String::new())
}

#[wraps(with_text)]
async fn leak(#[inject] text: &mut String, kept: &mut Vec<&str>) {
    kept.push(text);
}

fn main() {}
