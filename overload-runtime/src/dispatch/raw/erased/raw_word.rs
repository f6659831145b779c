//! A pointer-sized word that may cross threads, and a function pointer in that form.
#![allow(unsafe_code)]

use core::ptr;

/// What the types of `pointers` are made of. Only they, and the cache that stores them, use it bare.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct RawWord(pub(crate) *const ());

// SAFETY: a word does nothing. Whatever reads through one has the auto traits of what it reads (fact 4).
unsafe impl Send for RawWord {}
// SAFETY: as for `Send`.
unsafe impl Sync for RawWord {}

impl RawWord {
    pub(crate) const NULL: Self = Self(ptr::null());

    #[inline]
    pub(crate) const fn from_number(number: usize) -> Self {
        Self(ptr::without_provenance(number))
    }

    #[inline]
    pub(crate) fn to_number(self) -> usize {
        self.0.addr()
    }
}

/// A function pointer of any signature.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct FnPtr(pub(crate) RawWord);

/// Does what [`FnPtr::new`] and [`FnPtr::typed`] do, where a call of those would be compiled for each
/// signature.
#[repr(C)]
pub union FnCast<F: Copy> {
    pub(crate) erased: FnPtr,
    pub(crate) typed: F,
}

impl FnPtr {
    /// # Safety
    /// `F` is a function pointer.
    #[inline]
    pub(crate) const unsafe fn new<F: Copy>(function: F) -> Self {
        const { assert!(size_of::<F>() == size_of::<Self>()) };
        // SAFETY: a function pointer is one initialised word.
        unsafe { FnCast { typed: function }.erased }
    }

    /// # Safety
    /// The function can be called as an `F`.
    #[inline]
    pub(crate) unsafe fn typed<F: Copy>(self) -> F {
        // SAFETY: passed on to the caller.
        unsafe { FnCast { erased: self }.typed }
    }
}
