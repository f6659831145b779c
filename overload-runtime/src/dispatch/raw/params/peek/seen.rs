//! What a guard sees of a parameter that is no reference or box.
#![forbid(unsafe_code)]

use core::ops::Deref;

/// A `P` that is part of the argument, or that was made of it.
pub enum Peek<'a, P> {
    Borrowed(&'a P),
    Owned(P),
}

impl<P> Deref for Peek<'_, P> {
    type Target = P;

    #[inline]
    fn deref(&self) -> &P {
        match self {
            Self::Borrowed(value) => value,
            Self::Owned(value) => value,
        }
    }
}
