#![forbid(unsafe_code)]
use overload_runtime::{Call, decorator};

#[decorator(sync)]
fn counting<S, A, R>(call: Call<S, A, R>) -> R {
    call.state::<std::cell::Cell<u8>>().set(1);
    call.proceed()
}

fn main() {}
