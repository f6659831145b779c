use overload_runtime::{Call, decorator};

#[decorator]
fn twice<S, A, R>(call: Call<S, A, R>) -> R {
    call.attempt();
    call.proceed()
}

fn main() {}
