//! References whose type has no lifetime. The parent module says why, and what makes them sound.
#![allow(unsafe_code)]

use core::marker::PhantomData;

/// Stands for a `&mut T`.
pub struct ErasedMut<T: ?Sized>(*mut T);

/// Stands for a `&T`. It is invariant, so that no lifetime in `T` changes on the way to the body.
pub struct ErasedRef<T: ?Sized>(*const T, PhantomData<*mut T>);

// SAFETY: as for `&mut T`.
unsafe impl<T: ?Sized + Send> Send for ErasedMut<T> {}
// SAFETY: as for `&T`.
unsafe impl<T: ?Sized + Sync> Send for ErasedRef<T> {}
// SAFETY: `open` takes `&mut self`, so a shared reference gives no access to the `T`.
unsafe impl<T: ?Sized> Sync for ErasedMut<T> {}
// SAFETY: likewise.
unsafe impl<T: ?Sized> Sync for ErasedRef<T> {}

impl<T: ?Sized> ErasedMut<T> {
    /// # Safety
    ///
    /// A body opens what it is given without a check. So if the result goes to a body, `place` must
    /// stay valid and otherwise unused until that has returned, or its future is dropped.
    #[inline]
    pub(super) unsafe fn new(place: &mut T) -> Self {
        Self(place)
    }

    /// # Safety
    ///
    /// The borrow that this was made from must last as long as that of `self`.
    #[inline]
    pub(super) unsafe fn open(&mut self) -> &mut T {
        // SAFETY: the pointer came from a `&mut T`, which the caller promises is still live.
        unsafe { &mut *self.0 }
    }
}

impl<T: ?Sized> ErasedRef<T> {
    /// # Safety
    ///
    /// As for [`ErasedMut::new`], except that others may read `place` meanwhile.
    #[inline]
    pub(super) unsafe fn new(place: &T) -> Self {
        Self(place, PhantomData)
    }

    /// # Safety
    ///
    /// The borrow that this was made from must last as long as that of `self`.
    #[inline]
    pub(super) unsafe fn open(&mut self) -> &T {
        // SAFETY: the pointer came from a `&T`, which the caller promises is still live.
        unsafe { &*self.0 }
    }
}
