//! An async function that is injected a type that borrows.

use overload_runtime::{Call, decorator, wraps};

#[decorator(injects = &mut Vec<&str>)]
async fn with_words<S, A, R>(call: Call<S, A, R>) -> R {
    call.proceed_with(&mut Vec::new()).await
}

#[wraps(with_words)]
async fn count(#[inject] words: &mut Vec<&str>) -> usize {
    words.len()
}
