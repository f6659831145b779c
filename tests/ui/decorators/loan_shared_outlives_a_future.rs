#![forbid(unsafe_code)]
use overload_runtime::{Call, decorator, wraps};

#[decorator(injects = &str)]
async fn with_text<S, A, R>(call: Call<S, A, R>) -> R {
    call.proceed_with(&String::from("freed")).await
}

#[wraps(with_text)]
async fn leak(#[inject] text: &'static str) -> &'static str {
    text
}

fn main() {}
