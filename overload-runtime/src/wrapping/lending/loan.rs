//! References without a lifetime.

use core::marker::PhantomData;

/// Stands for a `&mut T`.
pub struct Loan<T: ?Sized>(*mut T);

/// Stands for a `&T`.
pub struct SharedLoan<T: ?Sized>(*const T, PhantomData<*mut T>);

// SAFETY: as for `&mut T`.
unsafe impl<T: ?Sized + Send> Send for Loan<T> {}
// SAFETY: as for `&T`.
unsafe impl<T: ?Sized + Sync> Send for SharedLoan<T> {}
// SAFETY: a shared reference to a loan gives no access to the `T`.
unsafe impl<T: ?Sized> Sync for Loan<T> {}
// SAFETY: likewise.
unsafe impl<T: ?Sized> Sync for SharedLoan<T> {}

impl<T: ?Sized> Loan<T> {
    #[inline]
    pub(super) fn new(place: &mut T) -> Self {
        Self(place)
    }

    /// # Safety
    ///
    /// The borrow that this was made from lasts as long as that of `self`.
    #[inline]
    pub(super) unsafe fn open(&mut self) -> &mut T {
        // SAFETY: the caller's promise.
        unsafe { &mut *self.0 }
    }
}

impl<T: ?Sized> SharedLoan<T> {
    #[inline]
    pub(super) fn new(place: &T) -> Self {
        Self(place, PhantomData)
    }

    /// # Safety
    ///
    /// The borrow that this was made from lasts as long as that of `self`.
    #[inline]
    pub(super) unsafe fn open(&mut self) -> &T {
        // SAFETY: the caller's promise.
        unsafe { &*self.0 }
    }
}
