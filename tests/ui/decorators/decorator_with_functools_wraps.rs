use overload_runtime::{Call, decorator};

#[decorator]
#[overload_runtime::wraps(call)]
fn logged<S, A, R>(call: Call<S, A, R>) -> R {
    call.proceed()
}

fn main() {}
