#![forbid(unsafe_code)]
use overload_runtime::{Call, decorator};

#[decorator(injects = &str)]
async fn with_text<S, A, R>(call: Call<S, A, R>) -> R {
    let text = String::from("freed");
    let body = call.proceed_with(&text);
    drop(text);
    body.await
}

fn main() {}
