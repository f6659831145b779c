#![forbid(unsafe_code)]
use overload_runtime::{Call, decorator, wraps};

#[decorator(sync, sends)]
fn spawned<S: Send + 'static, A: Send + 'static, R: Send + 'static>(call: Call<S, A, R>) -> R {
    std::thread::spawn(move || call.proceed()).join().unwrap()
}

#[wraps(spawned)]
fn read(shared: std::rc::Rc<u8>) -> u8 {
    *shared
}

fn main() {}
