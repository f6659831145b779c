//! Keeps a decorator with `refuses_futures` off a sync function that returns a future.

use super::{call::Call, needs::Needs};
use core::{ops::Deref, pin::Pin};

/// A call whose result is a future.
pub struct OfAFuture<C>(pub C);

/// A call whose result has a name, which may be an alias of a pinned future. A handle that can be
/// awaited counts as a future only if it is `NAMED_SO`.
pub struct OfANamedType<C, const NAMED_SO: bool>(pub C);

impl<S, A, P: Deref<Target: Future>> OfANamedType<Call<S, A, Pin<P>>, false> {
    #[inline]
    pub fn mark_if_future(self) -> OfAFuture<Call<S, A, Pin<P>>> {
        OfAFuture(self.0)
    }
}

impl<S, A, R: Future> OfANamedType<Call<S, A, R>, true> {
    #[inline]
    pub fn mark_if_future(self) -> OfAFuture<Call<S, A, R>> {
        OfAFuture(self.0)
    }
}

/// rustc turns to a trait's method where no inherent one applies.
pub trait NoFuture<C> {
    fn mark_if_future(self) -> C;
}

impl<C, const NAMED_SO: bool> NoFuture<C> for OfANamedType<C, NAMED_SO> {
    #[inline]
    fn mark_if_future(self) -> C {
        self.0
    }
}

#[diagnostic::on_unimplemented(
    message = "this decorator would cover only the making of the future, and not its work",
    label = "wraps a function that returns a future",
    note = "put `async` before the decorators: `#[wraps(async, ..)]`"
)]
pub trait Admits<Given> {
    type Call;

    fn admit(call: Given) -> Self::Call;
}

#[diagnostic::do_not_recommend]
impl<S, A, R, Reuse, Reach, const F: bool> Admits<Call<S, A, R>> for Needs<Reuse, Reach, F> {
    type Call = Call<S, A, R>;

    #[inline]
    fn admit(call: Self::Call) -> Self::Call {
        call
    }
}

#[diagnostic::do_not_recommend]
impl<C, Reuse, Reach> Admits<OfAFuture<C>> for Needs<Reuse, Reach, false> {
    type Call = C;

    #[inline]
    fn admit(call: OfAFuture<C>) -> C {
        call.0
    }
}
