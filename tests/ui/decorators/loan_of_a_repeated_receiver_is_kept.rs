#![forbid(unsafe_code)]
use overload_runtime::{Call, decorator, wraps};

#[decorator(repeats)]
fn keeping<S, A, R>(call: Call<S, A, R>) -> R {
    call.proceed_keeping_this().1
}

struct Node;

impl Node {
    #[wraps(keeping)]
    fn leak(&'static mut self) {
        std::thread::spawn(move || self);
    }
}

fn main() {}
