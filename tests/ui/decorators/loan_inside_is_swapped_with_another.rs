#![forbid(unsafe_code)]
use overload_runtime::{Call, decorator, wraps};

#[decorator(injects = &mut Vec<&str>)]
fn with_words<S, A, R>(call: Call<S, A, R>) -> R {
    call.proceed_with(&mut vec![&String::from("local")])
}

#[wraps(with_words, with_words)]
async fn swap(#[inject] first: &mut Vec<&str>, #[inject] second: &mut Vec<&str>) {
    std::mem::swap(first, second);
}

fn main() {}
