//! One type for each thing that an erased word can be, so that rustc refuses a mix-up.

use super::raw_word::RawWord;
use core::ptr;

/// The address of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct DataPtr(RawWord);

impl DataPtr {
    pub(crate) const NULL: Self = Self(RawWord::NULL);

    #[inline]
    pub(crate) const fn new<T: ?Sized>(pointer: *const T) -> Self {
        Self(RawWord(pointer.cast()))
    }

    /// A valid address for every value of a `T` that has size zero.
    pub(crate) const fn dangling<T>() -> Self {
        Self::new(ptr::dangling::<T>())
    }

    #[inline]
    pub(crate) const fn cast<T>(self) -> *mut T {
        self.0.0.cast_mut().cast()
    }

    #[inline]
    pub(crate) fn moved_by(self, bytes: isize) -> Self {
        Self::new(self.0.0.wrapping_byte_offset(bytes))
    }

    /// How many bytes this lies after `start`.
    pub(crate) fn offset_from(self, start: Self) -> usize {
        self.0.to_number() - start.0.to_number()
    }
}

/// The vtable of a trait object.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct VTablePtr(RawWord);

/// The second half of a pointer: a vtable, the length of a `str`, or nothing.
///
/// Where a pointer is thin, dispatch uses this half for the number of an enum's variant, for the address
/// of an `Rc`, or for a [`Text`](super::text::Text).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Metadata(pub(crate) RawWord);

impl Metadata {
    pub(crate) const NONE: Self = Self(RawWord::NULL);

    /// Counts from one, as no key of a call may be null.
    #[inline]
    pub(crate) fn from_variant(index: usize) -> Self {
        Self(RawWord::from_number(index + 1))
    }

    #[inline]
    pub(crate) fn from_address(address: DataPtr) -> Self {
        Self(address.0)
    }

    #[inline]
    pub(crate) fn to_address(self) -> DataPtr {
        DataPtr(self.0)
    }

    #[inline]
    pub(crate) fn to_vtable(self) -> VTablePtr {
        VTablePtr(self.0)
    }
}

impl From<VTablePtr> for Metadata {
    #[inline]
    fn from(vtable: VTablePtr) -> Self {
        Self(vtable.0)
    }
}

/// What a table is searched by. That of an argument stands for its type (fact 1).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Key(pub(crate) RawWord);

impl Key {
    /// No argument has this key.
    pub(crate) const NONE: Self = Self(RawWord::NULL);

    #[inline]
    pub(crate) fn from_metadata(metadata: Metadata) -> Self {
        Self(metadata.0)
    }

    #[inline]
    pub(crate) fn to_metadata(self) -> Metadata {
        Metadata(self.0)
    }

    /// A key that stands for a value which is never freed.
    #[inline]
    pub(crate) fn from_static<T>(value: &'static T) -> Self {
        Self(DataPtr::new(value).0)
    }
}
