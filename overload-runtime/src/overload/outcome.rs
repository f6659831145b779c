//! The result of an overload that a trait selects.
//!
//! On stable Rust an associated type cannot name the future of an `async fn`, or an `impl
//! Iterator`. Such an overload hands back its arguments, and [`finish`] makes the call behind an
//! `impl Trait` of its own. So one set holds all three kinds of result, and nothing is boxed.

use core::{future, iter};

/// What a selected overload hands back.
pub trait Outcome: Sized {
    /// What the future or the iterator gives.
    type Item;
    /// What the caller gets: the plain result, `F` or `I`.
    type Value<F, I>;

    /// Makes the call of an `async` overload.
    fn future(self) -> impl Future<Output = Self::Item> {
        future::pending()
    }

    /// Makes the call of an overload that returns `impl Iterator`.
    fn iterator(self) -> impl Iterator<Item = Self::Item> {
        iter::empty()
    }

    /// Uses whichever of the two fits, or neither.
    fn pick<F, I>(self, future: impl Fn(Self) -> F, iter: impl Fn(Self) -> I) -> Self::Value<F, I>;
}

/// Turns an outcome into what the caller gets.
#[inline(always)]
pub fn finish<O: Outcome>(
    outcome: O,
) -> O::Value<impl Future<Output = O::Item>, impl Iterator<Item = O::Item>> {
    outcome.pick(O::future, O::iterator)
}

/// A result whose type has a name.
pub struct Returns<T>(pub T);

impl<T> Outcome for Returns<T> {
    type Item = ();
    type Value<F, I> = T;

    #[inline(always)]
    fn pick<F, I>(self, _: impl Fn(Self) -> F, _: impl Fn(Self) -> I) -> T {
        self.0
    }
}

macro_rules! deferred {
    ($outcome:ident, $start:ident, $method:ident, $bound:ident<$item:ident>, $value:ident, $pick:tt) => {
        /// Holds the arguments of a call that is still to be made.
        pub struct $outcome<Call>(pub Call);

        /// Makes that call.
        pub trait $start {
            /// What the result gives.
            type Item;
            /// Passes the arguments to the overload.
            fn start(self) -> impl $bound<$item = Self::Item>;
        }

        impl<Call: $start> Outcome for $outcome<Call> {
            type Item = Call::Item;
            type Value<F, I> = $value;

            #[inline(always)]
            fn $method(self) -> impl $bound<$item = Call::Item> {
                self.0.start()
            }

            #[inline(always)]
            fn pick<F, I>(self, future: impl Fn(Self) -> F, iter: impl Fn(Self) -> I) -> $value {
                (future, iter).$pick(self)
            }
        }
    };
}

deferred!(Awaits, StartFuture, future, Future<Output>, F, 0);
deferred!(Iterates, StartIterator, iterator, Iterator<Item>, I, 1);

/// Lets an impl name a private type in a bound, `Private: Same<Type = T>`, and give `T` as its
/// associated type. rustc refuses the type itself there if all else in the header is public.
pub trait Same: Sized {
    /// `Self`.
    type Type;
    /// Returns its argument.
    fn value(value: Self) -> Self::Type;
    /// Returns its argument.
    fn future(future: impl Future<Output = Self>) -> impl Future<Output = Self::Type>;
    /// Returns its argument.
    fn iterator(iterator: impl Iterator<Item = Self>) -> impl Iterator<Item = Self::Type>;
}

impl<T> Same for T {
    type Type = T;

    #[inline(always)]
    fn value(value: T) -> T {
        value
    }

    #[inline(always)]
    fn future(future: impl Future<Output = T>) -> impl Future<Output = T> {
        future
    }

    #[inline(always)]
    fn iterator(iterator: impl Iterator<Item = T>) -> impl Iterator<Item = T> {
        iterator
    }
}

/// [`Same::future`], with a result that rustc reads by the caller's bound and not by the impl.
#[inline(always)]
pub fn same_future<T: Same>(future: impl Future<Output = T>) -> impl Future<Output = T::Type> {
    T::future(future)
}

/// The same for [`Same::iterator`].
#[inline(always)]
pub fn same_iterator<T: Same>(iterator: impl Iterator<Item = T>) -> impl Iterator<Item = T::Type> {
    T::iterator(iterator)
}

/// The type `!`, which stable Rust lets only a function's result spell.
pub type Never = <fn() -> ! as Function>::Output;

/// Gives [`Never`] its name.
pub trait Function {
    /// The function's result.
    type Output;
}

impl<T> Function for fn() -> T {
    type Output = T;
}
