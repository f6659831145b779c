#![forbid(unsafe_code)]
use overload_runtime::{Call, decorator, wraps};

#[decorator(injects = Vec<&std::cell::Cell<u8>>)]
fn with_cells<S, A, R>(call: Call<S, A, R>) -> R {
    call.proceed_with(Vec::new())
}

#[wraps(with_cells)]
async fn count(#[inject] cells: Vec<&std::cell::Cell<u8>>) -> usize {
    cells.len()
}

fn spawn() -> impl Send {
    count()
}

fn main() {}
