//! A list of arguments without its type, for the slow path.
//!
//! A constant says where the dispatched arguments lie in the list. Functions that said the same would be
//! compiled again for each signature.
#![allow(unsafe_code)]

use crate::dispatch::raw::erased::fat_ptr::FatPtr;
use crate::dispatch::raw::erased::list_layout::{Field, Layout};
use crate::dispatch::raw::erased::ownership::{Carrier, ErasedPtr};
use crate::dispatch::raw::erased::pointers::{DataPtr, Key};
use core::marker::PhantomData;

pub(super) unsafe fn read<C: Carrier>(carrier: DataPtr) -> ErasedPtr {
    // SAFETY: the caller has a `C` there.
    unsafe { &*carrier.cast::<C>() }.erased()
}

pub(super) unsafe fn write<C: Carrier>(carrier: DataPtr, erased: ErasedPtr) {
    // SAFETY: the caller may write to a `C` there, and vouches for `erased`.
    unsafe { carrier.cast::<C>().write(C::new(erased)) }
}

/// A `&'a mut` to a list of arguments. It has the list's own layout.
pub struct ErasedArguments<'a> {
    list: *mut (),
    layout: &'static Layout,
    borrow: PhantomData<&'a mut ()>,
}

impl ErasedArguments<'_> {
    /// # Safety
    /// `list` has this `layout`, and nothing else uses it while the result lives.
    #[inline]
    pub(crate) unsafe fn new(list: *mut (), layout: &'static Layout) -> Self {
        Self { list, layout, borrow: PhantomData }
    }

    #[inline]
    pub(crate) fn reborrow(&mut self) -> ErasedArguments<'_> {
        ErasedArguments { ..*self }
    }

    #[inline]
    pub(crate) fn address(&self) -> DataPtr {
        DataPtr::new(self.list)
    }

    /// The address of the value of the dispatched argument number `at`.
    ///
    /// # Safety
    /// There is such an argument.
    #[inline]
    pub(crate) unsafe fn value_address(&self, at: usize) -> DataPtr {
        let Some(offset) = self.layout.offsets.get(at) else { return self.erased(at).pointer.data };
        // SAFETY: the list is borrowed, and a carrier begins with the address.
        unsafe { self.list.byte_add(*offset).cast::<DataPtr>().read() }
    }

    /// # Safety
    /// Two arguments are dispatched, and they have one declared type.
    #[inline]
    pub(crate) unsafe fn swap(&mut self) {
        let [first, second] = self.layout.offsets.map(|offset| self.list.wrapping_byte_add(offset));
        // SAFETY: the borrow is exclusive, and both carriers are of this type.
        unsafe {
            if self.layout.carries_owner {
                first.cast::<ErasedPtr>().swap(second.cast());
            } else {
                first.cast::<FatPtr>().swap(second.cast());
            }
        }
    }

    /// How many are dispatched.
    pub(crate) fn count(&self) -> usize {
        (0..).take_while(|at| self.find(*at).is_some()).count()
    }

    pub(crate) fn erased(&self, at: usize) -> ErasedPtr {
        let (field, carrier) = self.find(at).expect("each position has an argument");
        // SAFETY: the list is borrowed, and `read` is for the type of this carrier.
        unsafe { (field.read)(carrier) }
    }

    /// # Safety
    /// As for `Arguments::write_keys`.
    pub(crate) unsafe fn key(&self, at: usize) -> Key {
        let (field, carrier) = self.find(at).expect("each position has an argument");
        // SAFETY: as in `erased`, and the rest is passed on to the caller.
        unsafe { (field.key)((field.read)(carrier).pointer) }
    }

    /// Writes the key of each dispatched argument, and returns how many there are.
    ///
    /// # Safety
    /// As for `Arguments::write_keys`.
    #[inline]
    pub(crate) unsafe fn write_keys(&self, keys: &mut [Key]) -> usize {
        let mut count = 0;
        let mut layout = self.layout;
        let mut start = self.list;
        while let Some((offset, rest)) = layout.rest {
            if let Some(field) = &layout.first {
                // SAFETY: a carrier begins with its pointer, and the rest is passed on to the caller.
                keys[field.at] =
                    unsafe { (field.key)(start.byte_add(field.offset).cast::<FatPtr>().read()) };
                count += 1;
            }
            start = start.wrapping_byte_add(offset);
            layout = rest;
        }
        count
    }

    /// # Safety
    /// As for `Arguments::replace`.
    pub(crate) unsafe fn replace(&mut self, at: usize, erased: ErasedPtr) {
        let (field, carrier) = self.find(at).expect("each position has an argument");
        // SAFETY: as in `key`, and the borrow is exclusive.
        unsafe { (field.write)(carrier, erased) }
    }

    /// The dispatched argument number `at`, and the address of its carrier.
    fn find(&self, at: usize) -> Option<(&'static Field, DataPtr)> {
        let (field, offset) = self.layout.find(at)?;
        Some((field, self.address().moved_by(offset.cast_signed())))
    }
}
