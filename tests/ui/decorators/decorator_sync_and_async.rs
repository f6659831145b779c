use overload_runtime::{Call, decorator};

#[decorator(sync)]
async fn logged<S, A, R>(call: Call<S, A, R>) -> R {
    call.proceed().await
}

fn main() {}
