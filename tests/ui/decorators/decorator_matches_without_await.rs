use overload_runtime::{Call, decorator};

#[decorator]
async fn insisting<S, A, T>(mut call: Call<S, A, Option<T>>) -> Option<T> {
    loop {
        if let Some(value) = call.attempt() {
            return Some(value);
        }
    }
}

#[decorator]
async fn lingering<S, A, R>(call: Call<S, A, R>) -> R {
    let result = call.proceed();
    tokio::task::yield_now().await;
    result
}

fn main() {}
