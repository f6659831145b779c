#![forbid(unsafe_code)]
use overload_runtime::{Call, decorator, wraps};

#[decorator(injects = &mut Vec<&str>)]
fn with_words<S, A, R>(call: Call<S, A, R>) -> R {
    call.proceed_with(&mut vec![&String::from("local")])
}

#[wraps(with_words)]
async fn named(#[inject] words: &mut Vec<&str>) -> &'static str {
    words[0]
}

#[wraps(with_words)]
async fn hidden(#[inject] words: &mut Vec<&str>) -> impl std::fmt::Display {
    words[0]
}

fn main() {}
