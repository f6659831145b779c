use overload_runtime::{Call, decorator};

#[decorator]
fn one<S, A, R>(call: Call<S, A, R>) -> R {
    call.proceed_with(1)
}

fn main() {}
