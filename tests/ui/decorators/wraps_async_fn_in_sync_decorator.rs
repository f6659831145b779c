use overload_runtime::{Call, decorator, wraps};

#[decorator(sync)]
fn plain<S, A, R>(call: Call<S, A, R>) -> R {
    call.proceed()
}

#[wraps(plain)]
async fn double(n: u8) -> u8 {
    n * 2
}

fn main() {}
