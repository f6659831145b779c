//! Whether a decorator fits a function.
//!
//! Independent bounds would each report the same mistake. So each check is on an associated type of
//! the one before it, which stays unknown after an error: first `Admits`, then `Fits`, and then the
//! checks of the body and of the result.

use super::returns::Returns;
use crate::wrapping::api::call::Call;
use crate::wrapping::storage::needs::Needs;
use core::convert::Infallible;

/// A decorator whose `Needs` are `Self` accepts a function with this `Result`, which is a `Returns`.
#[diagnostic::on_unimplemented(
    message = "this decorator would cover only the making of the future, and not its work",
    label = "wraps a function that returns a future",
    note = "put `async` before the decorators: `#[wraps(async, ..)]`"
)]
pub trait Admits<Result, C> {
    /// Always `C`, for `Fits` to check.
    type Call;
}

#[diagnostic::do_not_recommend]
impl<R, C, Reuse, Reach, const REFUSES: bool> Admits<Returns<R>, C>
    for Needs<Reuse, Reach, REFUSES>
{
    type Call = C;
}

#[diagnostic::do_not_recommend]
impl<R, C, Reuse, Reach> Admits<Returns<R, true>, C> for Needs<Reuse, Reach, false> {
    type Call = C;
}

/// The function's call, `Self`, is of the type `Taken` that the decorator takes.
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

/// Never used. With only one impl, rustc would infer `Taken` from it, and report a plain mismatch.
#[diagnostic::do_not_recommend]
impl<S, A, R> Fits<Option<Infallible>> for Call<S, A, R> {
    type Proof = ();
}
