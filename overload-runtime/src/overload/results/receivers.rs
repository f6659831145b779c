//! The `self` of a method that chooses among overloads.

use core::marker::PhantomData;

/// `&T` or `&mut T`, for a `&self` overload in a set that also has `&mut self`.
pub trait AsShared<'a, T: ?Sized> {
    /// The shared borrow. `Self` is a reference already, so it is taken by value.
    #[allow(clippy::wrong_self_convention)]
    fn as_shared(self) -> &'a T;
}

impl<'a, T: ?Sized> AsShared<'a, T> for &'a T {
    #[inline(always)]
    fn as_shared(self) -> &'a T {
        self
    }
}

impl<'a, T: ?Sized> AsShared<'a, T> for &'a mut T {
    #[inline(always)]
    fn as_shared(self) -> &'a T {
        self
    }
}

/// `Self`, for the receiver of a generic method in a dyn compatible trait.
///
/// Such a method cannot be called on `dyn Trait`, but would still be found. For an unsized type
/// this alias does not normalise, so rustc passes over the method and finds the one made for
/// objects.
pub type IfSized<T> = <PhantomData<T> as Unwrap>::Type;

/// Gives [`IfSized`] its meaning.
pub trait Unwrap {
    /// The sized type.
    type Type;
}

impl<T> Unwrap for PhantomData<T> {
    type Type = T;
}
