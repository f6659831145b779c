#![forbid(unsafe_code)]
use overload_runtime::{Call, decorator};

#[decorator(sync, repeats)]
fn steal<S, A, R>(call: Call<S, A, R>) -> R {
    let _ = &call.0.body;
    call.hand_on().body
}

fn main() {}
