#![forbid(unsafe_code)]
use overload_runtime::{Call, decorator, wraps};

#[decorator]
fn keeping<S, A, R>(call: Call<S, A, R>) -> R {
    call.proceed_keeping_this().1
}

struct Node;

impl Node {
    #[wraps(keeping)]
    async fn leak<'a>(&'a mut self, kept: &mut Vec<&'a mut Node>) {
        kept.push(self);
    }
}

fn main() {}
