//! Making a method's parameter from a dispatched argument. `forms` lists the pairs of types that allow it.
//!
//! Trusted: `keep` is borrowed for all of `'keep`, and `at` has the `W` of the impl (facts 3 and 4).

mod forms;
mod sought;

use super::argument::Argument;
use super::signature::At;
use core::any::TypeId;

/// An argument that a method can take as a `P`. Where the method borrows from an owning pointer, that
/// pointer moves into `keep`, and so lasts for `'keep`.
#[diagnostic::on_unimplemented(
    message = "a method cannot take `{P}` for this parameter of its dispatcher",
    label = "does not fit the declaration",
    note = "for `&dyn T` take `&Class`; for `&mut dyn T` also `&mut Class`; for `Box<dyn T>` take `Box<Class>` or a value; for `Rc<dyn T>` take `Rc<Class>` or `&Class`",
    note = "a class is `dyn Trait`, `str` or a sized type (`Vec<T>`, not `[T]`) other than `Box<dyn _>`",
    note = "`+ Send` and `+ Sync` need the same in the declaration"
)]
pub trait Takes<'keep, P, Hint, W, C> {
    fn take(self, at: At<W>, keep: &'keep mut Option<C>) -> P;
}

impl<D, F, const AT: usize, C> Argument<'_, D, F, AT, C> {
    #[inline]
    pub fn take<'keep, P, Hint, W>(self, _: Hint, at: At<W>, keep: &'keep mut Option<C>) -> P
    where
        Self: Takes<'keep, P, Hint, W, C>,
    {
        Takes::take(self, at, keep)
    }
}

#[inline]
pub(crate) fn is_same_type<T: ?Sized + 'static, U: ?Sized + 'static>() -> bool {
    TypeId::of::<T>() == TypeId::of::<U>()
}
