//! An async function with an outer parameter, which is injected a type that borrows.

use crate::decorator::plus;
use overload_runtime::{Call, decorator, wraps};

#[decorator(injects = &mut Vec<&str>)]
async fn with_words<S, A, R>(call: Call<S, A, R>) -> R {
    call.proceed_with(&mut Vec::new()).await
}

#[wraps(with_words, plus(extra))]
async fn count(#[outer] extra: u32, #[inject] words: &mut Vec<&str>) -> u32 {
    words.iter().map(|_| 1).sum()
}
