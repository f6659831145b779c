//! A name in a parameter's pattern, where tokens cannot tell whether it is a field that could be moved
//! out and put back: the type may be an alias of a reference, or the pattern that of a variant.

use core::marker::PhantomData;

/// `T` is the type of the name in the body.
pub struct Part<T>(PhantomData<fn(T) -> T>);

impl<T> Part<T> {
    pub const TYPE: Self = Self(PhantomData);

    /// Called in a branch that is never taken.
    pub fn is(&self, _: &T) {}

    /// The value of the name, given what it binds in a borrowed argument.
    #[inline]
    pub fn copy_of<'whole, U>(&self, field: &'whole U) -> T
    where
        T: CopyOf<'whole, U>,
    {
        T::copy_of(field)
    }
}

#[diagnostic::on_unimplemented(
    message = "a decorator's argument cannot read this `{Self}`, as it is not `Clone`",
    note = "it need not be where the parameter's type names each struct in the pattern, without an alias"
)]
pub trait CopyOf<'whole, U> {
    fn copy_of(field: &'whole U) -> Self;
}

#[diagnostic::do_not_recommend]
impl<U: Clone> CopyOf<'_, U> for U {
    #[inline]
    fn copy_of(field: &U) -> U {
        field.clone()
    }
}

#[diagnostic::do_not_recommend]
impl<'whole, U> CopyOf<'whole, U> for &'whole U {
    #[inline]
    fn copy_of(field: &'whole U) -> Self {
        field
    }
}
