//! The code that the slow path needs to learn the type of the argument at one position.
#![allow(unsafe_code)]

use super::opener::EnumVariants;
use crate::dispatch::hierarchy::Class;
use crate::dispatch::raw::erased::box_opener::BoxOpener;
use crate::dispatch::raw::erased::coercion::Coercion;
use crate::dispatch::raw::erased::fat_ptr::FatPtr;
use crate::dispatch::raw::erased::ownership::Pointer;
use crate::dispatch::raw::erased::pointers::DataPtr;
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
    pub(crate) class: Class,
    /// What the live pointer at this address points to.
    pub(crate) contents: unsafe fn(DataPtr) -> FatPtr,
}

impl OwningPointer {
    fn of<P: Pointer + 'static>() -> Self {
        // SAFETY: the caller has a `P` there.
        let contents = |address: DataPtr| FatPtr::of(&**unsafe { &*address.cast::<P>() });
        Self { class: Class::of::<P>(), contents }
    }
}

impl Inspector {
    pub(crate) fn new<T: ?Sized + 'static>(
        to_root: Coercion,
        variants: Option<EnumVariants>,
    ) -> Self {
        let owning_pointers = [
            OwningPointer::of::<Box<T>>(),
            OwningPointer::of::<Rc<T>>(),
            OwningPointer::of::<Arc<T>>(),
        ];
        Self { to_root, own_box: BoxOpener::new::<T>(), variants, owning_pointers }
    }
}
