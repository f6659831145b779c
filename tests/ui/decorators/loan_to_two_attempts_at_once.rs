#![forbid(unsafe_code)]
use overload_runtime::{Call, decorator};

#[decorator]
async fn at_once<S, A, R>(mut call: Call<S, A, R>) -> R {
    let _first = call.attempt();
    call.attempt().await
}

fn main() {}
