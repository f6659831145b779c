//! An element of `key = ..` or `args = ..` that may borrow from a parameter which the body takes.

#[cfg(feature = "std")]
use std::borrow::ToOwned;

pub struct Selected<T>(pub T);

#[cfg(feature = "std")]
impl<T: ?Sized + ToOwned> Selected<&T> {
    #[inline]
    pub fn into_selection(self) -> T::Owned {
        T::to_owned(self.0)
    }
}

#[cfg(feature = "std")]
impl<T: ?Sized + ToOwned> Selected<Option<&T>> {
    #[inline]
    pub fn into_selection(self) -> Option<T::Owned> {
        self.0.map(T::to_owned)
    }
}

/// rustc turns to a trait's method where no inherent one applies.
pub trait AlreadyOwned<T> {
    fn into_selection(self) -> T;
}

impl<T> AlreadyOwned<T> for Selected<T> {
    #[inline]
    fn into_selection(self) -> T {
        self.0
    }
}
