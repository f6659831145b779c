//! An element of `key = ..` or `args = ..` that may borrow from a parameter which the body takes.
//!
//! The parameter cannot move into the call while it is borrowed, so a reference is made owned.

#[cfg(any(feature = "dispatch", feature = "caches"))]
use std::borrow::ToOwned;

/// `Selected(element).into_selection()` is the element without its borrow.
pub struct Selected<T>(pub T);

#[cfg(any(feature = "dispatch", feature = "caches"))]
impl<T: ?Sized + ToOwned> Selected<&T> {
    #[inline]
    pub fn into_selection(self) -> T::Owned {
        T::to_owned(self.0)
    }
}

#[cfg(any(feature = "dispatch", feature = "caches"))]
impl<T: ?Sized + ToOwned> Selected<Option<&T>> {
    #[inline]
    pub fn into_selection(self) -> Option<T::Owned> {
        self.0.map(T::to_owned)
    }
}

/// Passes any other element on. rustc turns to this where no inherent method applies.
pub trait AlreadyOwned<T> {
    fn into_selection(self) -> T;
}

impl<T> AlreadyOwned<T> for Selected<T> {
    #[inline]
    fn into_selection(self) -> T {
        self.0
    }
}
