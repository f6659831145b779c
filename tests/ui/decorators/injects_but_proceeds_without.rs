use overload_runtime::{Call, decorator};

#[decorator(injects = u8)]
fn one<S, A, R>(call: Call<S, A, R>) -> R {
    call.proceed()
}

fn main() {}
