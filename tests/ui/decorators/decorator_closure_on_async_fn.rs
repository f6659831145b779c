use overload_runtime::{Call, decorator, wraps};

#[decorator]
fn lazy<S, A, R>(call: Call<S, A, R>) -> R {
    None.unwrap_or_else(|| call.proceed())
}

#[wraps(lazy)]
async fn double(n: u8) -> u8 {
    n * 2
}

fn main() {}
