//! Marks a sync function whose result is a future, which a decorator with `refuses_futures` does not fit.
//!
//! `#[wraps]` picks one of three methods by how the result is written, and rustc checks the real type.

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
    /// For any other name, which may be an alias of a boxed future. Asking only for `Future` would
    /// also mark a handle that can be awaited, such as that of a spawned task.
    #[inline]
    pub fn mark_if_pinned_future(self) -> Returns<Pin<P>, true> {
        Returns::MARKED
    }
}

/// Leaves any other result unmarked. rustc turns to these methods where no inherent one applies.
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
