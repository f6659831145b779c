//! Lets a decorator's argument read a *part*: a name that a parameter's pattern binds.
//!
//! The call needs the whole parameter, so `#[wraps]` usually moves a part out and puts it back. Tokens
//! cannot always tell that this works: the type may be an alias of a reference, or the pattern that of
//! a variant. Then the argument reads a copy of the part:
//!
//! ```text
//! let reader = Part::TYPE;
//! if false { let PATTERN = whole; reader.is(&part); unreachable!() }
//! let reader = reader.copy_if_possible();
//! let PATTERN = *reader.place_to_match(&&whole);
//! let part = reader.copy_of(part);
//! ```

use core::marker::PhantomData;

/// Reads a part through a reference. `T` is the type that the part has in the body.
pub struct Part<T>(PhantomData<fn(T) -> T>);

impl<T> Part<T> {
    pub const TYPE: Self = Self(PhantomData);

    /// Tells inference what `T` is. Called in a branch that is never taken, so that nothing moves.
    pub fn is(self, _: &T) {}

    /// A pattern that is matched against `*result` binds references.
    #[inline]
    pub fn place_to_match<'place, 'whole, Whole>(
        self,
        whole: &'place &'whole Whole,
    ) -> &'place &'whole Whole {
        whole
    }

    /// The value of the name, given what it binds in a borrowed argument.
    #[inline]
    pub fn copy_of<'whole, Field>(self, field: &'whole Field) -> T
    where
        T: CopyOf<'whole, Field>,
    {
        T::copy_of(field)
    }
}

// A derive would demand `T: Clone`.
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

/// Keeps the reader of a part that is not `Copy`. rustc turns to this where the inherent method's
/// bound fails.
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
    pub fn place_to_match<'whole, Whole>(self, whole: &&'whole Whole) -> &'whole Whole {
        whole
    }

    #[inline]
    pub fn copy_of<T>(self, part: T) -> T {
        part
    }
}

/// Makes the part, a `Self`, from a reference to its field: by cloning, or by keeping the reference
/// where the body binds one too.
#[diagnostic::on_unimplemented(
    message = "a decorator's argument cannot read this `{Self}`, as it is not `Clone`",
    note = "it need not be where the parameter's type names each struct in the pattern, without an alias"
)]
pub trait CopyOf<'whole, Field> {
    fn copy_of(field: &'whole Field) -> Self;
}

#[diagnostic::do_not_recommend]
impl<Field: Clone> CopyOf<'_, Field> for Field {
    #[inline]
    fn copy_of(field: &Field) -> Field {
        field.clone()
    }
}

#[diagnostic::do_not_recommend]
impl<'whole, Field> CopyOf<'whole, Field> for &'whole Field {
    #[inline]
    fn copy_of(field: &'whole Field) -> Self {
        field
    }
}
