#![forbid(unsafe_code)]
use overload_runtime::{Call, decorator, wraps};

#[decorator(injects = &mut Vec<&str>)]
fn with_words<S, A, R>(call: Call<S, A, R>) -> R {
    call.proceed_with(&mut vec![&String::from("local")])
}

#[wraps(with_words)]
async fn count(#[inject] words: &mut Vec<&str>) -> usize {
    let shared = std::rc::Rc::new(1);
    async {}.await;
    words.len() + *shared
}

fn spawn() -> impl Send {
    count()
}

fn main() {}
