//! The room for the result of a conversion, and the pointers that may lead into it.
//!
//! Trusted: a value that [`ConversionBuffer::fits`] can be written at the buffer's start, and no pointer
//! that is [`Within`] a slot outlives it.
#![forbid(unsafe_code)]

use crate::dispatch::raw::erased::ownership::InPlace;
use crate::dispatch::raw::erased::pointers::DataPtr;
use core::alloc::Layout;
use core::mem::MaybeUninit;
use std::boxed::Box;
use std::rc::Rc;
use std::sync::Arc;

/// A larger result of a conversion goes on the heap.
const INLINE_BYTES: usize = 256;

/// Room on the caller's stack.
#[repr(align(16))]
pub struct ConversionBuffer([MaybeUninit<u8>; INLINE_BYTES]);

impl ConversionBuffer {
    pub const EMPTY: Self = Self([MaybeUninit::uninit(); INLINE_BYTES]);

    #[inline]
    pub(super) fn start(&mut self) -> DataPtr {
        DataPtr::new(self.0.as_mut_ptr())
    }

    #[inline]
    pub(super) fn fits(layout: Layout) -> bool {
        layout.size() <= INLINE_BYTES && layout.align() <= align_of::<Self>()
    }
}

/// A pointer that gives no access beyond `'slot` to a value that it does not own.
pub trait Within<'slot, 'call> {}
impl<'slot, T: ?Sized> Within<'slot, '_> for &'slot T {}
impl<'slot, T: ?Sized> Within<'slot, 'slot> for InPlace<'slot, T> {}
impl<T: ?Sized> Within<'_, '_> for Box<T> {}
impl<T: ?Sized> Within<'_, '_> for Rc<T> {}
impl<T: ?Sized> Within<'_, '_> for Arc<T> {}
/// An alias may hide one. It is never converted.
impl<T: ?Sized> Within<'_, '_> for &mut T {}
