//! `next_method!(text)` with a new `&str`.
//!
//! A `str` has no type that a method on `dyn Any` could see. So a new one goes on as a `String`, unless
//! the result may borrow from it: such a copy would not live long enough.

use super::next_context::NextMethodContext;
use super::widen::{Widen, Widened};
use crate::dispatch::raw::params::argument::Argument;
use crate::dispatch::raw::params::param_kind::{Borrow, BorrowedText, Concrete, CopiedText, Str};
use crate::dispatch::raw::params::pass_through::Passed;
use std::string::String;

pub trait WidenText<'slot, P, Hint, Role>: Sized {
    fn widen_text<const N: usize>(
        text: P,
        context: &NextMethodContext<N>,
        slot: &'slot mut Option<String>,
    ) -> Widened<Self>;
}

impl<T, Hint, Role> WidenText<'_, T, Hint, Role> for Passed<T> {
    #[inline]
    fn widen_text<const N: usize>(
        text: T,
        _: &NextMethodContext<N>,
        _: &mut Option<String>,
    ) -> Widened<Self> {
        Widened::unchanged(Self(text))
    }
}

impl<P, D, F, const AT: usize, C, Role> WidenText<'_, P, BorrowedText, Role>
    for Argument<'_, D, F, AT, C>
where
    Self: for<'any> Widen<'any, P, Borrow<Str>, Role, Slot = ()>,
{
    #[inline]
    fn widen_text<const N: usize>(
        text: P,
        context: &NextMethodContext<N>,
        _: &mut Option<String>,
    ) -> Widened<Self> {
        Widen::<_, Borrow<Str>, Role>::widen(text, context, &mut None)
    }
}

impl<'slot, D, F, const AT: usize, C, Role> WidenText<'slot, &'slot str, CopiedText, Role>
    for Argument<'_, D, F, AT, C>
where
    Self: for<'any> Widen<'any, &'slot str, Borrow<Str>, Role, Slot = ()>
        + for<'any> Widen<'any, &'slot String, Borrow<Concrete>, Role, Slot = ()>,
{
    fn widen_text<const N: usize>(
        text: &'slot str,
        context: &NextMethodContext<N>,
        slot: &'slot mut Option<String>,
    ) -> Widened<Self> {
        let as_it_is: Widened<Self> =
            Widen::<_, Borrow<Str>, Role>::widen(text, context, &mut None);
        if as_it_is.new_value.is_none() {
            return as_it_is;
        }
        let copy: &String = slot.insert(text.into());
        Widen::<_, Borrow<Concrete>, Role>::widen(copy, context, &mut None)
    }
}
