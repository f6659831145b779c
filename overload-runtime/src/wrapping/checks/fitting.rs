//! Whether a decorator fits a function. Each check waits for a type that the one before it yields, so
//! that a mistake gives one error.

use super::returns::Returns;
use crate::wrapping::api::call::Call;
use crate::wrapping::storage::needs::Needs;
use core::convert::Infallible;

#[diagnostic::on_unimplemented(
    message = "this decorator would cover only the making of the future, and not its work",
    label = "wraps a function that returns a future",
    note = "put `async` before the decorators: `#[wraps(async, ..)]`"
)]
pub trait Admits<Result, C> {
    /// `C`.
    type Call;
}

#[diagnostic::do_not_recommend]
impl<R, C, Reuse, Reach, const F: bool> Admits<Returns<R>, C> for Needs<Reuse, Reach, F> {
    type Call = C;
}

#[diagnostic::do_not_recommend]
impl<R, C, Reuse, Reach> Admits<Returns<R, true>, C> for Needs<Reuse, Reach, false> {
    type Call = C;
}

/// The function's call is of the type that the decorator takes.
#[diagnostic::on_unimplemented(
    message = "this decorator does not fit this function",
    label = "takes a `{Taken}`",
    note = "the function gives it a `{Self}`",
    note = "the three types are those of `self` (or `()`), of the tuple of arguments, and of the result",
    note = "if a decorator after this one changes the result, give that one its arrow: `d -> Type`"
)]
pub trait Fits<Taken> {
    /// After an error this stays unknown, which silences the checks of the body and the result.
    type Proof;
}

#[diagnostic::do_not_recommend]
impl<S, A, R> Fits<Self> for Call<S, A, R> {
    type Proof = ();
}

/// With only one impl, rustc would infer `Taken` from it, and report a plain mismatch.
#[diagnostic::do_not_recommend]
impl<S, A, R> Fits<Option<Infallible>> for Call<S, A, R> {
    type Proof = ();
}
