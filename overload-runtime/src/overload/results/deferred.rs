//! The outcomes of overloads whose result has no name: a future or an iterator.
//!
//! Such an outcome holds the arguments, and makes the call later, in a method that may return
//! `impl Trait`. The macro declares the type `Call` that holds them.

use super::outcome::{Outcome, Returns};
use core::future;

/// The arguments of a call of an overload that is `async`.
pub struct Awaits<Call>(pub Call);

/// Makes the call that [`Awaits`] holds.
pub trait StartFuture {
    /// What the future gives.
    type Item;
    /// Passes the arguments to the overload.
    fn start(self) -> impl Future<Output = Self::Item>;
}

impl<Call: StartFuture> Awaits<Call> {
    /// Ends a `call!`.
    #[inline(always)]
    pub fn call(self) -> impl Future<Output = Call::Item> {
        self.0.start()
    }
}

impl<Call: StartFuture> Outcome for Awaits<Call> {
    type Item = Call::Item;
    type Value<F, I> = F;

    #[inline(always)]
    fn future(self) -> impl Future<Output = Call::Item> {
        self.0.start()
    }

    #[inline(always)]
    fn pick<F, I>(self, future: impl Fn(Self) -> F, _: impl Fn(Self) -> I) -> F {
        future(self)
    }
}

/// The arguments of a call of an overload that returns `impl Iterator`.
pub struct Iterates<Call>(pub Call);

/// Makes the call that [`Iterates`] holds.
pub trait StartIterator {
    /// What the iterator gives.
    type Item;
    /// Passes the arguments to the overload.
    fn start(self) -> impl Iterator<Item = Self::Item>;
}

impl<Call: StartIterator> Iterates<Call> {
    /// Ends a `call!`.
    #[inline(always)]
    pub fn call(self) -> impl Iterator<Item = Call::Item> {
        self.0.start()
    }
}

impl<Call: StartIterator> Outcome for Iterates<Call> {
    type Item = Call::Item;
    type Value<F, I> = I;

    #[inline(always)]
    fn iterator(self) -> impl Iterator<Item = Call::Item> {
        self.0.start()
    }

    #[inline(always)]
    fn pick<F, I>(self, _: impl Fn(Self) -> F, iter: impl Fn(Self) -> I) -> I {
        iter(self)
    }
}

/// An outcome whose future is `Send`. A trait's method must promise that: generic code cannot see
/// it.
pub trait SendOutcome: Outcome {
    /// [`Outcome::future`].
    fn send_future(self) -> impl Future<Output = Self::Item> + Send;
}

/// A call whose future is `Send`.
pub trait StartSendFuture: StartFuture {
    /// [`StartFuture::start`].
    fn start_as_send(self) -> impl Future<Output = Self::Item> + Send;
}

impl<T> SendOutcome for Returns<T> {
    fn send_future(self) -> impl Future<Output = ()> + Send {
        future::pending()
    }
}

impl<Call: StartSendFuture> SendOutcome for Awaits<Call> {
    #[inline(always)]
    fn send_future(self) -> impl Future<Output = Call::Item> + Send {
        self.0.start_as_send()
    }
}

/// Like [`finish`](super::outcome::finish), with the promise that the future is `Send`.
#[inline(always)]
pub fn finish_as_send<O: SendOutcome>(
    outcome: O,
) -> O::Value<impl Future<Output = O::Item> + Send, impl Iterator<Item = O::Item>> {
    outcome.pick(O::send_future, O::iterator)
}
