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

/// A result whose type has a name. It has no destructor, so that a `const fn` can open it.
pub struct Returns<T>(ManuallyDrop<T>);

/// The same, from a `#[must_use]` function.
pub struct MustUse<T>(ManuallyDrop<T>);

macro_rules! results {
    ($($(#[$attr:meta])? $name:ident)*) => {$(
        impl<T> $name<T> {
            /// Wraps a result.
            #[inline(always)]
            pub const fn new(result: T) -> Self {
                Self(ManuallyDrop::new(result))
            }

            /// Ends a `call!`.
            #[inline(always)]
            $(#[$attr])?
            pub const fn call(self) -> T {
                ManuallyDrop::into_inner(self.0)
            }
        }
    )*};
}

results!(Returns #[must_use] MustUse);

/// The result of a `call!` whose overload inference has yet to choose.
pub struct Undecided<O>(pub O);

/// The same, where all that fit are `unsafe`.
pub struct UndecidedUnsafe<O>(pub O);

/// An outcome, perhaps inside a type that has its overload's lints.
#[diagnostic::on_unimplemented(
    message = "the overload that returns this `impl Trait` cannot be chosen yet",
    note = "give each number a suffix, and each other argument a type"
)]
pub trait HoldsOutcome {
    /// That outcome.
    type Outcome: Outcome;
    /// Takes it out.
    fn outcome(self) -> Self::Outcome;
}

impl<O: Outcome> HoldsOutcome for O {
    type Outcome = O;

    #[inline(always)]
    fn outcome(self) -> O {
        self
    }
}

macro_rules! undecided {
    ($($name:ident $($safety:ident)?,)*) => {$(
        impl<H: HoldsOutcome<Outcome = O>, O: Outcome> $name<H> {
            /// Ends a `call!`.
            #[inline(always)]
            #[allow(unsafe_code, clippy::missing_safety_doc)]
            pub $($safety)? fn call(
                self,
            ) -> O::Value<impl Future<Output = O::Item>, impl Iterator<Item = O::Item>> {
                finish(self.0.outcome())
            }
        }
    )*};
}

undecided!(Undecided, UndecidedUnsafe unsafe,);

impl<T> Outcome for Returns<T> {
    type Item = ();
    type Value<F, I> = T;

    #[inline(always)]
    fn pick<F, I>(self, _: impl Fn(Self) -> F, _: impl Fn(Self) -> I) -> T {
        self.call()
    }
}

macro_rules! deferred {
    ($outcome:ident, $start:ident, $method:ident, $bound:ident<$item:ident>, $value:ident, $pick:tt) => {
        /// HoldsOutcome the arguments of a call that is still to be made.
        pub struct $outcome<Call>(pub Call);

        /// Makes that call.
        pub trait $start {
            /// What the result gives.
            type Item;
            /// Passes the arguments to the overload.
            fn start(self) -> impl $bound<$item = Self::Item>;
        }

        impl<Call: $start> $outcome<Call> {
            /// Ends a `call!`.
            #[inline(always)]
            pub fn call(self) -> impl $bound<$item = Call::Item> {
                self.0.start()
            }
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

/// An outcome whose future is `Send`. A trait's method must promise that: generic code cannot see it.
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

/// [`finish`], with that promise.
#[inline(always)]
pub fn finish_as_send<O: SendOutcome>(
    outcome: O,
) -> O::Value<impl Future<Output = O::Item> + Send, impl Iterator<Item = O::Item>> {
    outcome.pick(O::send_future, O::iterator)
}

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

/// Gives a name to the result of a function pointer: to [`Never`], or to a type with the lifetimes
/// that its path may hide, as in `<fn(&'a ()) -> Formatter as Function>::Output`.
pub trait Function {
    /// The function's result.
    type Output: ?Sized;
}

impl<'a, T: ?Sized> Function for fn(&'a ()) -> T {
    type Output = T;
}

impl<T> Function for fn() -> T {
    type Output = T;
}
