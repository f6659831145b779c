use overload_runtime::{Call, decorator};

#[decorator]
fn logged<S, A, R>(call: Call<S, A, R>) {
    call.proceed();
}

fn main() {}
