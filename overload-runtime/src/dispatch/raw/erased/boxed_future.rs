//! The future that the thunk of an async dispatcher returns.
#![allow(unsafe_code)]

use core::pin::Pin;
use core::task::{Context, Poll};
use std::boxed::Box;

/// `SEND` is whether the dispatcher's arguments are `Send`. If they are, so must its methods be.
#[must_use = "futures do nothing unless you `.await` or poll them"]
pub struct Pending<'a, R, const SEND: bool>(Pin<Box<dyn Future<Output = R> + 'a>>);

// SAFETY: `FromFuture` makes this one only from a future that is `Send`.
unsafe impl<R> Send for Pending<'_, R, true> {}

impl<R, const SEND: bool> Future for Pending<'_, R, SEND> {
    type Output = R;

    fn poll(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<R> {
        self.0.as_mut().poll(context)
    }
}

pub trait FromFuture<F> {
    fn from_future(future: F) -> Self;
}

impl<'a, R, F: Future<Output = R> + Send + 'a> FromFuture<F> for Pending<'a, R, true> {
    fn from_future(future: F) -> Self {
        Self(Box::pin(future))
    }
}

impl<'a, R, F: Future<Output = R> + 'a> FromFuture<F> for Pending<'a, R, false> {
    fn from_future(future: F) -> Self {
        Self(Box::pin(future))
    }
}

/// Naming `R` here lets the body of an `async` block coerce to it.
pub fn pending<'a, R, F: Future<Output = R>, const SEND: bool>(future: F) -> Pending<'a, R, SEND>
where
    Pending<'a, R, SEND>: FromFuture<F>,
{
    FromFuture::from_future(future)
}
