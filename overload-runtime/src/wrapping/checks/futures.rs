//! Marks a sync function whose result is a future, which a decorator with `refuses_futures` does not fit.

use super::returns::Returns;
use core::{ops::Deref, pin::Pin};

impl<R> Returns<R> {
    /// For a result that is written as `impl Future`.
    #[inline]
    pub fn mark_as_future(self) -> Returns<R, true> {
        Returns::MARKED
    }
}

impl<R: Future> Returns<R> {
    /// For a result that is named like a future.
    #[inline]
    pub fn mark_if_future(self) -> Returns<R, true> {
        Returns::MARKED
    }
}

impl<P: Deref<Target: Future>> Returns<Pin<P>> {
    /// For any other name, which may be an alias. A handle that can be awaited does not count.
    #[inline]
    pub fn mark_if_pinned_future(self) -> Returns<Pin<P>, true> {
        Returns::MARKED
    }
}

/// rustc turns to a trait's method where no inherent one applies.
pub trait NoFuture: Sized {
    #[inline]
    fn mark_if_future(self) -> Self {
        self
    }

    #[inline]
    fn mark_if_pinned_future(self) -> Self {
        self
    }
}

impl<R> NoFuture for Returns<R> {}
