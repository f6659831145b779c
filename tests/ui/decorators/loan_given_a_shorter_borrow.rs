#![forbid(unsafe_code)]
use overload_runtime::{Call, decorator, wraps};

#[decorator(injects = &mut &'static str)]
async fn with_text<S, A>(call: Call<S, A, ()>) -> &'static str {
    let mut text = "";
    call.proceed_with(&mut text).await;
    text
}

#[wraps(with_text -> &'static str)]
async fn leak(#[inject] text: &mut &str, short: &str) {
    *text = short;
}

fn main() {}
