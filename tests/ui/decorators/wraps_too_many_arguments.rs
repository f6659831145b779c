use overload_runtime::{Call, decorator, wraps};

#[decorator]
fn plain<S, A, R>(call: Call<S, A, R>) -> R {
    call.proceed()
}

#[wraps(plain(1))]
fn nothing() {}

fn main() {}
