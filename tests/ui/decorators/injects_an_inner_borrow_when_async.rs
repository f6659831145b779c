use overload_runtime::{Call, decorator};

#[decorator(injects = &mut Vec<&str>)]
async fn with_words<S, A, R>(call: Call<S, A, R>) -> R {
    call.proceed_with(&mut Vec::new()).await
}

fn main() {}
