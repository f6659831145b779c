//! Gives the value of an arm that is a place: a copy if its type is `Copy`, and else a reference.
//!
//! ```text
//! place.__copy_or_borrow()                                       // under `&self`
//! place_type(&place).copy_or_keep(place.__borrow_for_arm())      // under `&mut self`
//! ```
//!
//! Method lookup tries the receiver by value, then by `&`, then by `&mut`. So a `Copy` place is never
//! borrowed mutably, which it may not allow.

use core::marker::PhantomData;

/// Copies a place. Where it is not `Copy`, method lookup goes on to `&place`, which is.
pub trait CopyOrBorrow: Copy {
    /// The copy, of the place or of a reference to it.
    #[inline(always)]
    fn __copy_or_borrow(self) -> Self {
        self
    }
}

impl<T: Copy> CopyOrBorrow for T {}

/// Borrows a place that is `Copy`.
pub trait BorrowCopy: Copy {
    /// Stands for `&place`.
    #[inline(always)]
    fn __borrow_for_arm(&self) -> &Self {
        self
    }
}

impl<T: Copy> BorrowCopy for T {}

/// Borrows any other place mutably.
pub trait BorrowOther {
    /// Stands for `&mut place`.
    #[inline(always)]
    fn __borrow_for_arm(&mut self) -> &mut Self {
        self
    }
}

impl<T: ?Sized> BorrowOther for T {}

/// The type of a place. Without it, a borrowed `u8` could not be told from a place that holds `&u8`.
pub struct PlaceType<T: ?Sized>(PhantomData<fn(&T)>);

/// The type of `_place`.
#[inline(always)]
pub fn place_type<T: ?Sized>(_place: &T) -> PlaceType<T> {
    PlaceType(PhantomData)
}

impl<T: ?Sized> PlaceType<T> {
    /// Stands for [`place_type`] in the branch that runs, so that the place is evaluated only once.
    pub const INFERRED: Self = Self(PhantomData);

    /// The value of the arm, given the result of `__borrow_for_arm`.
    #[inline(always)]
    pub fn copy_or_keep<B: BorrowOf<T>>(self, borrowed: B) -> B::Value {
        borrowed.into_value()
    }
}

/// What `__borrow_for_arm` gives for a place of the type `T`.
pub trait BorrowOf<T: ?Sized> {
    type Value;

    fn into_value(self) -> Self::Value;
}

impl<T: Copy> BorrowOf<T> for &T {
    type Value = T;

    #[inline(always)]
    fn into_value(self) -> T {
        *self
    }
}

impl<T> BorrowOf<&T> for &T {
    type Value = Self;

    #[inline(always)]
    fn into_value(self) -> Self {
        self
    }
}

impl<T: ?Sized, U: ?Sized> BorrowOf<T> for &mut U {
    type Value = Self;

    #[inline(always)]
    fn into_value(self) -> Self {
        self
    }
}
