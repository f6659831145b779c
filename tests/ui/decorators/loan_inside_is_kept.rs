#![forbid(unsafe_code)]
use overload_runtime::{Call, decorator, wraps};

#[decorator(injects = &mut Vec<&str>)]
fn with_words<S, A, R>(call: Call<S, A, R>) -> R {
    call.proceed_with(&mut vec![&String::from("local")])
}

#[wraps(with_words)]
async fn in_an_argument(#[inject] words: &mut Vec<&str>, kept: &mut &str) {
    *kept = words[0];
}

#[wraps(with_words)]
async fn on_a_thread(#[inject] words: &mut Vec<&str>) {
    let word = words[0];
    std::thread::spawn(move || word.len());
}

fn main() {}
