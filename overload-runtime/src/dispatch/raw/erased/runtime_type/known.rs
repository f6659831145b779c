//! The vtables of a type that registration has named, for a value that comes without them.
//!
//! Trusted: all the fields of one record are for the same type.
#![forbid(unsafe_code)]

use crate::dispatch::hierarchy::Class;
use crate::dispatch::raw::erased::fat_ptr::{FatPtr, any_vtable};
use crate::dispatch::raw::erased::pointers::VTablePtr;
use core::any::Any;
use core::error::Error;
use core::ptr;

/// The vtable of a type as `dyn Any`.
pub struct AnyVTable {
    pub(crate) class: Class,
    pub(crate) vtable: VTablePtr,
}

impl AnyVTable {
    pub(crate) fn of<T: Any>() -> Self {
        Self { class: Class::of::<T>(), vtable: any_vtable::<T>() }
    }
}

/// An error type that a `dyn Error` may turn out to be. That trait can only be asked type by type.
#[derive(Clone, Copy)]
pub struct ErrorType {
    pub(crate) class: Class,
    pub(crate) as_any: VTablePtr,
    pub(crate) as_error: VTablePtr,
    pub(crate) matches: fn(&(dyn Error + 'static)) -> bool,
}

impl ErrorType {
    pub(crate) fn of<T: Error + 'static>() -> Self {
        Self {
            class: Class::of::<T>(),
            as_any: any_vtable::<T>(),
            as_error: FatPtr::of::<dyn Error>(ptr::null::<T>()).meta.to_vtable(),
            matches: <dyn Error>::is::<T>,
        }
    }
}
