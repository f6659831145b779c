//! References without a lifetime.

use core::marker::PhantomData;

/// Stands for a `&mut T`.
pub struct ErasedMut<T: ?Sized>(*mut T);

/// Stands for a `&T`.
pub struct ErasedRef<T: ?Sized>(*const T, PhantomData<*mut T>);

// SAFETY: as for `&mut T`.
unsafe impl<T: ?Sized + Send> Send for ErasedMut<T> {}
// SAFETY: as for `&T`.
unsafe impl<T: ?Sized + Sync> Send for ErasedRef<T> {}
// SAFETY: a shared reference to a loan gives no access to the `T`.
unsafe impl<T: ?Sized> Sync for ErasedMut<T> {}
// SAFETY: likewise.
unsafe impl<T: ?Sized> Sync for ErasedRef<T> {}

impl<T: ?Sized> ErasedMut<T> {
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

impl<T: ?Sized> ErasedRef<T> {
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
