//! How each string type becomes `str`.
#![allow(unsafe_code)]

use super::fat_ptr::FatPtr;
use super::pointers::{DataPtr, Metadata};
use crate::dispatch::hierarchy::Class;
use std::borrow::Cow;
use std::boxed::Box;
use std::string::String;

/// The code for one string type. In a call target it stands where a trait's vtable would.
pub struct Text {
    /// Borrows the `str` of a live value of that type.
    pub(crate) borrow: unsafe fn(FatPtr) -> FatPtr,
    /// Gives up a box of that type for a `Box<str>`.
    pub(crate) unbox: unsafe fn(FatPtr) -> FatPtr,
}

impl Text {
    /// For a `str` that belongs to no known value.
    pub(crate) const BARE: &Self = &Self { borrow: |text| text, unbox: |text| text };

    pub(crate) fn built_in() -> [(Class, &'static Self); 4] {
        [Self::of::<String>(), Self::of::<&str>(), Self::of::<Box<str>>(), Self::of::<Cow<str>>()]
    }

    fn of<T: AsRef<str> + Into<Box<str>> + 'static>() -> (Class, &'static Self) {
        let text = &Self {
            // SAFETY: the caller has a live `T` there.
            borrow: |owner| FatPtr::of(unsafe { &*owner.data.cast::<T>() }.as_ref()),
            unbox: |owner| {
                // SAFETY: the caller has a `Box<T>` there, and gives it up.
                let owner = unsafe { Box::from_raw(owner.data.cast::<T>()) };
                FatPtr::of(Box::into_raw((*owner).into()))
            },
        };
        (Class::of::<T>(), text)
    }

    pub(crate) fn as_metadata(&'static self) -> Metadata {
        Metadata::from_address(DataPtr::new(self))
    }
}
