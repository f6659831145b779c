//! Learning the type behind a `dyn Any`, a `dyn Error`, a counted pointer or an enum.
#![allow(unsafe_code)]

use super::fat_ptr::{FatPtr, any_vtable};
use super::pointers::{DataPtr, Key, VTablePtr};
use crate::dispatch::hierarchy::Class;
use crate::sealed::private::AnyVariants;
use core::any::Any;
use core::error::Error;
use core::ops::Deref;
use core::ptr;

/// The type of `value` if `T` extends `Any`, and else `T` itself.
///
/// # Safety
/// `value` points to a live `T` that nobody writes to.
pub(crate) unsafe fn class_of<T: ?Sized + 'static>(value: FatPtr) -> Class {
    // SAFETY: passed on to the caller.
    Class::unnamed(<T as Any>::type_id(unsafe { &*value.typed() }))
}

/// # Safety
/// The metadata of `normalized` is the address of a live `C`.
#[inline]
pub(crate) unsafe fn key_of_counted<C: Deref>(normalized: FatPtr) -> Key {
    // SAFETY: passed on to the caller.
    let counted = unsafe { &*normalized.meta.to_address().cast::<C>() };
    Key::from_metadata(FatPtr::of(&**counted).meta)
}

/// # Safety
/// `address` is that of a live `T`.
pub(crate) unsafe fn payload_of<T: AnyVariants>(address: DataPtr) -> Option<FatPtr> {
    // SAFETY: passed on to the caller.
    unsafe { &*address.cast::<T>() }.payload().map(|payload| FatPtr::of(payload))
}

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
