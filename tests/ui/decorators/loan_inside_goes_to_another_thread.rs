#![forbid(unsafe_code)]
use overload_runtime::{Call, decorator};

#[decorator(sends, injects = Vec<&str>)]
async fn with_words<A: Send + 'static>(call: Call<(), A, ()>) {
    let word = String::from("freed");
    let run = call.proceed_with(vec![&word]);
    std::thread::spawn(move || drop(run));
}

fn main() {}
