//! The code that the slow path needs to learn the type of the argument at one position.
//!
//! Trusted: an inspector holds only code for the declared class of its position.

use super::opener::EnumVariants;
use crate::dispatch::raw::erased::box_opener::BoxOpener;
use crate::dispatch::raw::erased::coercion::Coercion;
use crate::dispatch::raw::erased::fat_ptr::FatPtr;
use crate::dispatch::raw::erased::pointers::DataPtr;
use core::any::TypeId;

#[derive(Clone)]
pub struct Inspector {
    /// From the declared class to `dyn Any` or `dyn Error`.
    pub(crate) to_root: Coercion,
    /// For a box of the declared class.
    pub(crate) own_box: BoxOpener,
    pub(crate) variants: Option<EnumVariants>,
    /// `behind_owning_pointer` for the declared class. `explain` gets every argument as `dyn Any`.
    pub(crate) behind_owning_pointer: BehindPointer,
}

pub type BehindPointer = unsafe fn(TypeId, DataPtr) -> Option<FatPtr>;
