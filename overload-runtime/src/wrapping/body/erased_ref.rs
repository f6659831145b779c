//! References whose type has no lifetime. The parent module says why, and what makes them sound.
#![allow(unsafe_code)]

/// Stands for a `&mut T`. It is invariant, so that no lifetime in `T` changes on the way to the body.
pub struct ErasedMut<T: ?Sized>(*mut T);

// SAFETY: as for `&mut T`.
unsafe impl<T: ?Sized + Send> Send for ErasedMut<T> {}
// SAFETY: `open` takes `&mut self`, so a shared reference gives no access to the `T`.
unsafe impl<T: ?Sized> Sync for ErasedMut<T> {}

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
