//! Taking a pointer apart into its address and its metadata, and putting it together again.
#![allow(unsafe_code)]

use super::pointers::{DataPtr, Metadata, VTablePtr};
use core::any::Any;
use core::ptr;

/// Any pointer, as its two halves.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(C)]
pub struct FatPtr {
    pub(crate) data: DataPtr,
    pub(crate) meta: Metadata,
}

/// A pointer with its type, and without.
#[repr(C)]
pub union Halves<T: ?Sized> {
    pub(crate) erased: FatPtr,
    pub(crate) typed: *mut T,
}

// The language leaves the order of the halves open. A compiler that changes it fails here.
const _: () = assert!(FatPtr::of::<dyn Any>(ptr::null::<u8>()).data.cast::<u8>().is_null());

/// Whether a pointer to a `T` has metadata.
pub const fn is_fat<T: ?Sized>() -> bool {
    size_of::<*const T>() == size_of::<FatPtr>()
}

/// The vtable of `T` as `dyn Any`.
#[inline]
pub(crate) fn any_vtable<T: Any>() -> VTablePtr {
    FatPtr::of::<dyn Any>(ptr::null::<T>()).meta.to_vtable()
}

impl FatPtr {
    pub(crate) const NULL: Self = Self { data: DataPtr::NULL, meta: Metadata::NONE };

    #[inline]
    pub(crate) const fn of<T: ?Sized>(pointer: *const T) -> Self {
        let mut halves = Halves { erased: Self::NULL };
        halves.typed = pointer as *mut T;
        // SAFETY: a fat pointer has the layout of `FatPtr`, as asserted above. A thin one has overwritten
        // only the first half.
        unsafe { halves.erased }
    }

    /// # Safety
    /// If `T` is unsized, `meta` is valid for it.
    #[inline]
    pub(crate) unsafe fn typed<T: ?Sized>(self) -> *mut T {
        // SAFETY: a thin pointer takes the first half and a fat one both, which the caller vouches for.
        unsafe { Halves { erased: self }.typed }
    }

    #[inline]
    pub(crate) fn moved_by(self, bytes: isize) -> Self {
        Self { data: self.data.moved_by(bytes), meta: self.meta }
    }

    #[inline]
    pub(crate) fn with_vtable(self, vtable: VTablePtr) -> Self {
        Self { data: self.data, meta: vtable.into() }
    }
}
