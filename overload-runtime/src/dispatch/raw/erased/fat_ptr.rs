//! Pointers taken apart into an address and a vtable.

use core::any::Any;
use core::{mem, ptr};

/// An address, a vtable or a function, without its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Word(pub(crate) *const ());

// SAFETY: a word is inert. Whatever reads through one has the auto traits of what it reads (fact 4).
unsafe impl Send for Word {}
// SAFETY: as for `Send`.
unsafe impl Sync for Word {}

impl Word {
    /// Stands for the vtable of a thin pointer, and for anything else that is absent.
    pub(crate) const NONE: Self = Self(ptr::null());

    #[inline]
    pub(crate) const fn number(number: usize) -> Self {
        Self(ptr::without_provenance(number))
    }

    #[inline]
    pub(crate) fn to<T>(target: &T) -> Self {
        Self(ptr::from_ref(target).cast())
    }

    /// The vtable of `T` as `dyn Any`.
    #[inline]
    pub(crate) fn any<T: Any>() -> Self {
        FatPtr::of::<dyn Any>(ptr::null::<T>()).meta
    }

    #[inline]
    pub(crate) fn address(self) -> usize {
        self.0.addr()
    }

    #[inline]
    pub(crate) const fn of_function<F: Copy>(function: F) -> Self {
        const { assert!(size_of::<F>() == size_of::<Self>()) };
        // SAFETY: a function pointer is one word.
        unsafe { mem::transmute_copy(&function) }
    }

    /// # Safety
    /// This is a function that can be called as an `F`.
    #[inline]
    pub(crate) unsafe fn function<F: Copy>(self) -> F {
        // SAFETY: passed on to the caller.
        unsafe { mem::transmute_copy(&self) }
    }
}

/// Any pointer, as its two halves.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(C)]
pub struct FatPtr {
    pub(crate) data: Word,
    pub(crate) meta: Word,
}

/// What [`FatPtr::typed`] reads.
#[repr(C)]
pub union Halves<T: ?Sized> {
    pub(crate) wide: FatPtr,
    pub(crate) typed: *mut T,
}

// The language leaves the order of the halves open. A compiler that changes it fails here.
const _: () = assert!(FatPtr::of::<dyn Any>(ptr::null::<u8>()).data.0.is_null());

pub const fn is_wide<T: ?Sized>() -> bool {
    size_of::<*const T>() == size_of::<FatPtr>()
}

impl FatPtr {
    pub(crate) const NULL: Self = Self { data: Word::NONE, meta: Word::NONE };

    #[inline]
    pub(crate) const fn of<T: ?Sized>(pointer: *const T) -> Self {
        if is_wide::<T>() {
            // SAFETY: a wide pointer has the layout of `FatPtr`, as asserted above.
            unsafe { mem::transmute_copy(&pointer) }
        } else {
            Self { data: Word(pointer.cast()), meta: Word::NONE }
        }
    }

    /// # Safety
    /// If `T` is unsized, `meta` is valid for it.
    #[inline]
    pub(crate) unsafe fn typed<T: ?Sized>(self) -> *mut T {
        // SAFETY: a thin pointer takes the first half and a wide one both, which the caller vouches for.
        unsafe { Halves { wide: self }.typed }
    }

    #[inline]
    pub(crate) fn moved_by(self, bytes: isize) -> Self {
        Self { data: Word(self.data.0.wrapping_byte_offset(bytes)), ..self }
    }
}
