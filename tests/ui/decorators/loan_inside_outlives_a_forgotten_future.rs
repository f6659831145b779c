#![forbid(unsafe_code)]
use overload_runtime::{Call, decorator};

#[decorator(injects = &mut Vec<&str>)]
async fn with_words<S: 'static, A: 'static>(call: Call<S, A, ()>) {
    let word = String::from("freed");
    let run = Box::leak(Box::new(Box::pin(call.proceed_with(Box::leak(Box::new(vec![&*word]))))));
    drop(word);
    run.await;
}

fn main() {}
