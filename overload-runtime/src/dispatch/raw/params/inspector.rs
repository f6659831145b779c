//! The code that the slow path needs to learn the type of the argument at one position.
#![allow(unsafe_code)]

use super::opener::EnumVariants;
use crate::dispatch::raw::erased::box_opener::BoxOpener;
use crate::dispatch::raw::erased::coercion::Coercion;
use crate::dispatch::raw::erased::fat_ptr::FatPtr;
use crate::dispatch::raw::erased::ownership::Pointer;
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
    /// For `explain`, which gets every argument as `dyn Any`.
    pub(crate) owning_pointers: [OwningPointer; 3],
}

/// A `Box`, `Rc` or `Arc` of the declared class.
#[derive(Clone, Copy)]
pub struct OwningPointer {
    pub(crate) type_id: fn() -> TypeId,
    /// What the live pointer at this address points to.
    pub(crate) contents: unsafe fn(DataPtr) -> FatPtr,
}

impl OwningPointer {
    pub(crate) const fn all_of<T: ?Sized + 'static>() -> [Self; 3] {
        [Self::of::<Box<T>>(), Self::of::<Rc<T>>(), Self::of::<Arc<T>>()]
    }

    const fn of<P: Pointer + 'static>() -> Self {
        unsafe fn contents<P: Pointer>(address: DataPtr) -> FatPtr {
            // SAFETY: the caller has a `P` there.
            FatPtr::of(&**unsafe { &*(address.cast::<()>() as *const P) })
        }
        Self { type_id: TypeId::of::<P>, contents: contents::<P> }
    }
}
