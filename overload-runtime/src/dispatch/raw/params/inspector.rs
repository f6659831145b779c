//! The code that the slow path needs to learn the type of the argument at one position.
#![allow(unsafe_code)]

use super::opener::EnumVariants;
use crate::dispatch::raw::erased::box_opener::BoxOpener;
use crate::dispatch::raw::erased::coercion::Coercion;
use crate::dispatch::raw::erased::fat_ptr::FatPtr;
use crate::dispatch::raw::erased::pointers::DataPtr;
use core::any::TypeId;
use std::boxed::Box;
use std::rc::Rc;
use std::sync::Arc;

#[derive(Clone)]
pub struct Inspector {
    /// From the declared class to `dyn Any` or `dyn Error`.
    pub(crate) to_root: Coercion,
    /// For a box of the declared class.
    pub(crate) own_box: BoxOpener,
    pub(crate) variants: Option<EnumVariants>,
    /// [`behind_owning_pointer`] for the declared class. `explain` gets every argument as `dyn Any`.
    pub(crate) behind_owning_pointer: BehindPointer,
}

pub type BehindPointer = unsafe fn(TypeId, DataPtr) -> Option<FatPtr>;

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
