#![forbid(unsafe_code)]
use overload_runtime::{Call, decorator};

#[decorator(injects = Vec<&str>)]
async fn with_words<S, A>(call: Call<S, A, ()>) {
    let word = String::from("freed");
    let run = call.proceed_with(vec![&word]);
    drop(word);
    run.await;
}

fn main() {}
