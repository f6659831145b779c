#![forbid(unsafe_code)]
use overload_runtime::{Call, decorator};

#[decorator(injects = &mut String)]
async fn unique<S, A>(call: Call<S, A, ()>) {
    let _run;
    let mut text = String::new();
    _run = call.proceed_with(&mut text);
}

#[decorator(injects = &String)]
async fn shared<S, A>(mut call: Call<S, A, ()>) {
    let _run;
    let text = String::new();
    _run = call.attempt_with(&text);
}

fn main() {}
