#![forbid(unsafe_code)]
use overload_runtime::{Call, decorator, wraps};

#[decorator(sync, sends)]
fn spawned<S: Send + 'static, A: Send + 'static, R: Send + 'static>(call: Call<S, A, R>) -> R {
    std::thread::spawn(move || call.proceed()).join().unwrap()
}

#[decorator(injects = std::rc::Rc<u8>)]
fn with_shared<S, A, R>(call: Call<S, A, R>) -> R {
    call.proceed_with(1.into())
}

#[wraps(with_shared, spawned)]
fn read(#[inject] shared: std::rc::Rc<u8>) -> u8 {
    *shared
}

fn main() {}
