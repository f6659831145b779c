#![forbid(unsafe_code)]
use overload_runtime::{Call, decorator, wraps};
use std::cell::Cell;

#[decorator(injects = &Cell<u8>)]
fn with_cell<S, A, R>(call: Call<S, A, R>, cell: fn() -> &'static Cell<u8>) -> R {
    call.proceed_with(cell())
}

#[wraps(with_cell(|| Box::leak(Box::default())))]
async fn bump(#[inject] cell: &Cell<u8>) {
    cell.set(1);
}

fn spawn() -> impl Send {
    bump()
}

fn main() {}
