//! The result of an overload that a trait selects.
//!
//! On stable Rust an associated type cannot name the future of an `async fn`, or an `impl
//! Iterator`. Such an overload hands back its arguments, and [`finish`] makes the call behind an
//! `impl Trait` of its own. So one set holds all three kinds of result, and nothing is boxed.

use core::mem::ManuallyDrop;
use core::{future, iter};

/// What a selected overload hands back.
pub trait Outcome: Sized {
    /// What the future or the iterator gives.
    type Item;
    /// What the caller gets: the plain result, the future `F` or the iterator `I`.
    type Value<F, I>;

    /// Makes the call of an `async` overload. For any other, the default only supplies a type.
    fn future(self) -> impl Future<Output = Self::Item> {
        future::pending()
    }

    /// Makes the call of an overload that returns `impl Iterator`. The default only supplies a
    /// type.
    fn iterator(self) -> impl Iterator<Item = Self::Item> {
        iter::empty()
    }

    /// Calls `future` or `iter` if the overload is of that kind, and else returns the plain result.
    fn pick<F, I>(self, future: impl Fn(Self) -> F, iter: impl Fn(Self) -> I) -> Self::Value<F, I>;
}

/// Turns an outcome into what the caller gets.
#[inline(always)]
pub fn finish<O: Outcome>(
    outcome: O,
) -> O::Value<impl Future<Output = O::Item>, impl Iterator<Item = O::Item>> {
    outcome.pick(O::future, O::iterator)
}

/// A result whose type has a name. It has no destructor, so that a `const fn` can open it.
pub struct Returns<T>(ManuallyDrop<T>);

/// Like [`Returns`], for a `#[must_use]` function.
pub struct MustUse<T>(ManuallyDrop<T>);

impl<T> Returns<T> {
    /// Wraps a result.
    #[inline(always)]
    pub const fn new(result: T) -> Self {
        Self(ManuallyDrop::new(result))
    }

    /// Ends a `call!`.
    #[inline(always)]
    pub const fn call(self) -> T {
        ManuallyDrop::into_inner(self.0)
    }
}

impl<T> MustUse<T> {
    /// Wraps a result.
    #[inline(always)]
    pub const fn new(result: T) -> Self {
        Self(ManuallyDrop::new(result))
    }

    /// Ends a `call!`.
    #[inline(always)]
    #[must_use]
    pub const fn call(self) -> T {
        ManuallyDrop::into_inner(self.0)
    }
}

impl<T> Outcome for Returns<T> {
    type Item = ();
    type Value<F, I> = T;

    #[inline(always)]
    fn pick<F, I>(self, _: impl Fn(Self) -> F, _: impl Fn(Self) -> I) -> T {
        self.call()
    }
}
