//! An unsizing or upcasting coercion, reduced to what it does to the vtable.
#![allow(unsafe_code)]

use super::fat_ptr::{FatPtr, Halves, is_fat};
use super::pointers::{DataPtr, Metadata, VTablePtr};
use super::raw_word::{FnCast, FnPtr};

#[derive(Clone, Copy)]
pub struct Coercion {
    function: FnPtr,
    /// Calls `function` with its types.
    run: unsafe fn(FnPtr, Metadata) -> VTablePtr,
}

impl Coercion {
    /// `coerce` returns its argument. Generated code writes it, so that rustc checks the coercion.
    pub fn new<From: ?Sized, To: ?Sized>(coerce: fn(*const From) -> *const To) -> Self {
        unsafe fn run<From: ?Sized, To: ?Sized>(function: FnPtr, meta: Metadata) -> VTablePtr {
            assert!(meta != Metadata::NONE || !const { is_fat::<From>() });
            // SAFETY: `new` stored a function of this type.
            let coerce =
                unsafe { FnCast::<fn(*const From) -> *const To> { erased: function }.typed };
            // SAFETY: the caller of `apply` has the metadata of a `From`.
            let from = unsafe { Halves { erased: FatPtr { data: DataPtr::NULL, meta } }.typed };
            FatPtr::of(coerce(from)).meta.to_vtable()
        }
        // SAFETY: `coerce` is a function pointer.
        Self { function: unsafe { FnCast { typed: coerce }.erased }, run: run::<From, To> }
    }

    /// # Safety
    /// If the coercion starts from a trait object, `meta` is a vtable of that.
    pub(crate) unsafe fn apply(self, meta: Metadata) -> VTablePtr {
        // SAFETY: `run` belongs to `function`, and the rest is passed on to the caller.
        unsafe { (self.run)(self.function, meta) }
    }

    /// # Safety
    /// As for [`Self::apply`] with the first of `chain`. Each starts where the one before it ends.
    pub(crate) unsafe fn apply_all(chain: &[Self], meta: Metadata) -> Metadata {
        // SAFETY: passed on to the caller.
        chain.iter().fold(meta, |meta, coercion| unsafe { coercion.apply(meta) }.into())
    }
}
