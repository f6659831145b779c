#![forbid(unsafe_code)]
use overload_runtime::{Call, decorator, wraps};
use std::rc::Rc;

#[decorator(injects = &mut Rc<u8>)]
fn with_shared<S, A, R>(call: Call<S, A, R>) -> R {
    call.proceed_with(Box::leak(Box::default()))
}

#[wraps(with_shared)]
async fn read(#[inject] shared: &mut Rc<u8>) -> u8 {
    **shared
}

fn spawn() -> impl Send {
    read()
}

fn main() {}
