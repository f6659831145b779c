use overload_runtime::{Call, decorator, wraps};

#[decorator]
async fn plain<S, A, R>(call: Call<S, A, R>) -> R {
    call.proceed().await
}

#[wraps(plain)]
fn double(n: u8) -> u8 {
    n * 2
}

fn main() {}
