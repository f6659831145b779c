#![forbid(unsafe_code)]
use overload_runtime::{Call, decorator, decorators::requires, wraps};

#[decorator(injects = &mut Vec<&str>)]
fn with_words<S, A, R>(call: Call<S, A, R>) -> R {
    call.proceed_with(&mut vec![&String::from("local")])
}

#[wraps(with_words, requires({ words.push(word); true }, ()))]
async fn add(#[inject] words: &mut Vec<&str>, word: &str) -> Result<(), ()> {
    Ok(())
}

fn main() {}
