use overload_runtime::{Call, decorator, wraps};

#[decorator(refuses_futures)]
fn counted<S, A, R>(call: Call<S, A, R>) -> R {
    call.proceed()
}

#[wraps(counted)]
fn one() -> impl Future<Output = u8> {
    async { 1 }
}

fn main() {}
