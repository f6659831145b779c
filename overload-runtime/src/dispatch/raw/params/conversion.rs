//! Running a conversion, and where its result lives during a call.
#![allow(unsafe_code)]

pub mod buffer;

use self::buffer::{ConversionBuffer, Within};
use super::argument::Argument;
use crate::dispatch::hierarchy::Class;
use crate::dispatch::raw::erased::fat_ptr::any_vtable;
use crate::dispatch::raw::erased::ownership::{ErasedPtr, InPlace, Pointer};
use crate::dispatch::raw::erased::pointers::{DataPtr, VTablePtr};
use crate::dispatch::raw::erased::raw_word::FnPtr;
use crate::dispatch::resolution::PointerMode;
use core::alloc::Layout;
use core::any::Any;
use core::marker::PhantomData;
use core::mem::{self, MaybeUninit};
use std::boxed::Box;
use std::rc::Rc;
use std::sync::Arc;
use std::vec::Vec;

/// Holds the result of the last conversion of one argument.
pub struct Scratch {
    buffer: DataPtr,
    /// The room for a result that does not fit the buffer.
    spill: Vec<MaybeUninit<u8>>,
    pub(crate) result: ErasedPtr,
}

/// A `Scratch` in its buffer. What it holds is `Send` wherever the declared argument beside it is.
pub struct ConversionSlot<'buffer>(Scratch, PhantomData<&'buffer mut ConversionBuffer>);

impl<'buffer> ConversionSlot<'buffer> {
    #[inline]
    pub fn new(buffer: &'buffer mut ConversionBuffer) -> Self {
        let buffer = buffer.start();
        Self(Scratch { buffer, spill: Vec::new(), result: ErasedPtr::NULL }, PhantomData)
    }

    /// Borrows the slot for as long as anything can be made of `_argument`.
    #[inline]
    pub fn serve<'slot, 'call, D: Within<'slot, 'call>, F, const AT: usize, C>(
        slot: &'slot mut Self,
        _argument: &mut Argument<'call, D, F, AT, C>,
    ) -> Option<&'slot mut Scratch> {
        Some(&mut slot.0)
    }
}

impl Scratch {
    fn clear(&mut self) {
        // SAFETY: the scratch owns its result, and forgets it first in case dropping it panics.
        unsafe { mem::replace(&mut self.result, ErasedPtr::NULL).release() }
    }

    fn room(&mut self, layout: Layout) -> *mut u8 {
        let start: *mut u8 = if ConversionBuffer::fits(layout) {
            self.buffer.cast()
        } else {
            self.spill.reserve(layout.size() + layout.align());
            self.spill.as_mut_ptr().cast()
        };
        start.wrapping_add(start.addr().next_multiple_of(layout.align()) - start.addr())
    }

    fn store<T: Any>(&mut self, value: T, mode: PointerMode) {
        self.clear();
        self.result = match mode {
            PointerMode::Boxed => ErasedPtr::new(Box::new(value)),
            PointerMode::Rc => ErasedPtr::new(Rc::new(value)),
            PointerMode::Arc => ErasedPtr::new(Arc::new(value)),
            PointerMode::Shared | PointerMode::InPlace => {
                let room = self.room(Layout::new::<T>()).cast::<T>();
                // SAFETY: the room is free and fits a `T`, and lasts until the scratch is cleared.
                ErasedPtr::new(unsafe {
                    room.write(value);
                    InPlace::from_raw(room)
                })
            }
            PointerMode::Exclusive => unreachable!("a `&mut` is never converted"),
        };
    }
}

impl Drop for Scratch {
    #[inline]
    fn drop(&mut self) {
        if self.result.owner.is_some() {
            self.clear();
        }
    }
}

/// The code of one `converts!`.
#[derive(Clone, Copy)]
pub struct Converter {
    function: FnPtr,
    /// Calls `function` with its types.
    run: unsafe fn(FnPtr, DataPtr, &mut Scratch, PointerMode),
    pub(crate) from: Class,
    pub(crate) to: Class,
    /// The vtable of the result as `dyn Any`.
    pub(crate) as_any: VTablePtr,
    /// Whether rustc has proved the result `Send` and `Sync`.
    pub(crate) is_thread_safe: bool,
}

impl Converter {
    pub(crate) fn new<From: Any, To: Any>(convert: fn(&From) -> To, is_thread_safe: bool) -> Self {
        unsafe fn run<From: Any, To: Any>(
            function: FnPtr,
            from: DataPtr,
            into: &mut Scratch,
            mode: PointerMode,
        ) {
            // SAFETY: `new` stored a function of this type, and the caller has a `From` there.
            let value = unsafe { function.typed::<fn(&From) -> To>()(&*from.cast()) };
            into.store(value, mode);
        }
        Self {
            // SAFETY: `convert` is a function pointer.
            function: unsafe { FnPtr::new(convert) },
            run: run::<From, To>,
            from: Class::of::<From>(),
            to: Class::of::<To>(),
            as_any: any_vtable::<To>(),
            is_thread_safe,
        }
    }

    /// Puts the result into `into`, behind a pointer of this mode.
    ///
    /// # Safety
    /// `from` is the address of a live value of the class `self.from`.
    pub(crate) unsafe fn run(&self, from: DataPtr, into: &mut Scratch, mode: PointerMode) {
        // SAFETY: `run` belongs to `function`, and the rest is passed on to the caller.
        unsafe { (self.run)(self.function, from, into, mode) }
    }
}
