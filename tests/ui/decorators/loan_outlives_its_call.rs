#![forbid(unsafe_code)]
use overload_runtime::{Call, decorator};

#[decorator]
async fn eager<S, A, R>(mut call: Call<S, A, R>) -> R {
    let body = call.attempt();
    drop(call);
    body.await
}

fn main() {}
