#![forbid(unsafe_code)]
use overload_runtime::{Call, decorator, wraps};

#[decorator(injects = &mut Vec<&str>)]
fn with_words<S, A, R>(call: Call<S, A, R>) -> R {
    call.proceed_with(&mut vec![&String::from("local")])
}

#[wraps(with_words)]
async fn add(#[inject] words: &mut Vec<&str>) {
    let word = String::from("freed");
    words.push(&word);
}

fn main() {}
