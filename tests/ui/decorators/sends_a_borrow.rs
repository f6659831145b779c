#![forbid(unsafe_code)]
use overload_runtime::{Call, decorator, wraps};

#[decorator(sync, sends)]
fn spawned<S: Send + 'static, A: Send + 'static, R: Send + 'static>(call: Call<S, A, R>) -> R {
    std::thread::spawn(move || call.proceed()).join().unwrap()
}

#[wraps(spawned)]
fn width(text: &str) -> usize {
    text.len()
}

fn main() {}
