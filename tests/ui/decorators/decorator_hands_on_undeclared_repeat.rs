use overload_runtime::{Call, decorator};

#[decorator]
fn twice<S, A, R>(mut call: Call<S, A, R>) -> R {
    call.attempt();
    call.proceed()
}

#[decorator]
fn again<S, A, R>(call: Call<S, A, R>) -> R {
    twice(call)
}

fn main() {}
