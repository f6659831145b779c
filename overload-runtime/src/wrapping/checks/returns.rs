//! Carries a result type into the layers of a wrapped function, also where that type has no name.

use core::marker::PhantomData;

/// Stands for the result type `R`. The methods in `futures` set `IS_FUTURE`.
pub struct Returns<R, const IS_FUTURE: bool = false>(PhantomData<fn(R) -> R>);

impl<R> Returns<R, true> {
    pub(super) const MARKED: Self = Self(PhantomData);
}

impl<R> Returns<R> {
    pub const TYPE: Self = Self(PhantomData);

    /// `TYPE` for `!`, which stable Rust can name only as the result of a function.
    #[inline]
    pub fn of(_: fn() -> R) -> Self {
        Self::TYPE
    }

    /// Coerces what a decorator has returned, where an arrow asks for a reference or a trait object.
    /// `Outcome::check` would demand the very same type.
    #[inline]
    pub fn coerce(self, result: R) -> R {
        result
    }

    /// Runs the body of a function that returns a future, and tells inference what that future gives.
    #[inline]
    pub fn future<F: Future<Output = R>>(self, body: impl FnOnce() -> F) -> F {
        body()
    }

    /// Returned from a branch that is never taken, this tells inference what a block returns.
    pub fn pretend(self) -> R {
        unreachable!("only called in a branch that is never taken")
    }

    /// Serves as `pretend` does where `R` is `!`, as lints object to a call that has that type.
    #[inline]
    pub fn no_value(self) -> Option<R> {
        None
    }
}

// A derive would demand `R: Clone`.
impl<R> Clone for Returns<R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for Returns<R> {}

/// What a decorator has returned.
///
/// If the expected type reached the decorator's call, a wrong result would be reported somewhere
/// inside it. rustc infers a method's receiver on its own, so the expected type only fills the gaps.
pub struct Outcome<T>(pub T);

impl<T> Outcome<T> {
    /// Passes the result on, given the proof that the decorator fits the call.
    #[inline]
    pub fn check<Proof: SameResult<T, R>, R>(self, _: Returns<R>, _: PhantomData<Proof>) -> R {
        Proof::pass(self.0)
    }
}

/// `T` is `R`. While `Self` is unknown, after an error, rustc neither checks that nor infers from it.
#[diagnostic::on_unimplemented(
    message = "this decorator returns `{T}`, not `{R}`",
    label = "write `-> {T}` after it",
    note = "the function's own result type is that of its body; the arrow says what its callers get"
)]
pub trait SameResult<T, R> {
    fn pass(result: T) -> R;
}

#[diagnostic::do_not_recommend]
impl<R> SameResult<R, R> for () {
    #[inline]
    fn pass(result: R) -> R {
        result
    }
}
