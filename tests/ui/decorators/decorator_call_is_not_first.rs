use overload_runtime::{Call, decorator};

#[decorator]
fn logged<S, A, R>(tag: &str, call: Call<S, A, R>) -> R {
    call.proceed()
}

fn main() {}
