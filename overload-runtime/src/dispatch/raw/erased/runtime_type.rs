//! Learning the type behind a `dyn Any`, an owning pointer or an enum.
#![allow(unsafe_code)]

pub mod known;

use super::fat_ptr::FatPtr;
use super::pointers::{DataPtr, Key};
use crate::dispatch::hierarchy::Class;
use crate::sealed::private::AnyVariants;
use core::any::{Any, TypeId};
use core::ops::Deref;
use std::boxed::Box;
use std::rc::Rc;
use std::sync::Arc;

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

/// What a value points to, if it is a `Box`, `Rc` or `Arc` of a `T`.
///
/// # Safety
/// `address` is that of a live value of the type `class`.
pub(crate) unsafe fn behind_owning_pointer<T: ?Sized + 'static>(
    class: TypeId,
    address: DataPtr,
) -> Option<FatPtr> {
    let address = address.cast::<()>();
    // SAFETY: each cast is to the type that the caller vouches for.
    let contents: &T = unsafe {
        if class == TypeId::of::<Box<T>>() {
            &*(address as *const Box<T>)
        } else if class == TypeId::of::<Rc<T>>() {
            &*(address as *const Rc<T>)
        } else if class == TypeId::of::<Arc<T>>() {
            &*(address as *const Arc<T>)
        } else {
            return None;
        }
    };
    Some(FatPtr::of(contents))
}
