//! A name in a parameter's pattern, where tokens cannot tell whether it is a field that could be moved
//! out and put back: the type may be an alias of a reference, or the pattern that of a variant.

use core::marker::PhantomData;

/// `T` is the type of the name in the body.
pub struct Part<T>(PhantomData<fn(T) -> T>);

impl<T> Part<T> {
    pub const TYPE: Self = Self(PhantomData);

    /// Called in a branch that is never taken.
    pub fn is(self, _: &T) {}

    /// A pattern that is matched against `*result` binds references.
    #[inline]
    pub fn place_to_match<'place, 'whole, W>(self, whole: &'place &'whole W) -> &'place &'whole W {
        whole
    }

    /// The value of the name, given what it binds in a borrowed argument.
    #[inline]
    pub fn copy_of<'whole, U>(self, field: &'whole U) -> T
    where
        T: CopyOf<'whole, U>,
    {
        T::copy_of(field)
    }
}

impl<T> Clone for Part<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Part<T> {}

impl<T: Copy> Part<T> {
    #[inline]
    pub fn copy_if_possible(self) -> CopiedPart {
        CopiedPart
    }
}

/// rustc turns to a trait's method where the bounds of the inherent one do not hold.
pub trait NotCopy: Sized {
    #[inline]
    fn copy_if_possible(self) -> Self {
        self
    }
}

impl<T> NotCopy for Part<T> {}

/// Reads a part that is `Copy` without borrowing it, which a field of a packed struct forbids.
#[derive(Clone, Copy)]
pub struct CopiedPart;

impl CopiedPart {
    /// A pattern that is matched against `*result` binds what it does in the body.
    #[inline]
    pub fn place_to_match<'whole, W>(self, whole: &&'whole W) -> &'whole W {
        whole
    }

    #[inline]
    pub fn copy_of<T>(self, part: T) -> T {
        part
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
