//! Slices and `#[delegate]`.
#![deny(warnings)]
// Each test keeps its impls beside its assertions.
#![allow(non_local_definitions)]

mod cpython;
mod delegate_bodies;
mod delegate_inherent;
mod delegate_match;
mod delegate_signatures;
mod delegate_traits;
mod delegate_whole_traits;
mod hostile_scopes;
mod slice_macro;
mod slices;
mod with_other_attributes;

use std::task::{Context, Poll, Waker};

/// Has the bounds of a multi-threaded executor.
fn block_on<F: Future + Send>(future: F) -> F::Output {
    let mut future = std::pin::pin!(future);
    loop {
        if let Poll::Ready(output) = future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return output;
        }
    }
}
