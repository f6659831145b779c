//! From a method's parameter back to an argument, for `next_method!()`.
//!
//! An argument that passes through stays as it is. `dispatched` serves the others.
//!
//! Trusted: [`Widened::unchanged`] is only for an argument that the running method's plan holds for (fact 6).

mod dispatched;

use super::next_context::NextMethodContext;
use crate::dispatch::raw::params::pass_through::Passed;
use crate::dispatch::raw::slow_path::new_value::NewValue;

/// An argument of `next_method!()`.
pub struct Widened<A> {
    pub(crate) argument: A,
    /// Its position and what it is, if it is a new value.
    pub(crate) new_value: Option<(usize, NewValue)>,
}

impl<A> Widened<A> {
    #[inline]
    pub(crate) fn unchanged(argument: A) -> Self {
        Self { argument, new_value: None }
    }
}

#[diagnostic::on_unimplemented(
    message = "`next_method!()` cannot pass this `{P}` on",
    label = "not enough for the next method",
    note = "the parameter needs the `&mut`, `Send` and `Sync` that the dispatcher declares",
    note = "an `around` method must take a `&mut` argument with the declared type itself, as the methods after it may need more than a part"
)]
pub trait Widen<'slot, P, Hint, Role>: Sized {
    type Slot;

    fn widen<const N: usize>(
        value: P,
        context: &NextMethodContext<N>,
        slot: &'slot mut Option<Self::Slot>,
    ) -> Widened<Self>;
}

#[diagnostic::do_not_recommend]
impl<T, Hint, Role> Widen<'_, T, Hint, Role> for Passed<T> {
    type Slot = ();

    #[inline]
    fn widen<const N: usize>(
        value: T,
        _: &NextMethodContext<N>,
        _: &mut Option<()>,
    ) -> Widened<Self> {
        Widened::unchanged(Self(value))
    }
}
