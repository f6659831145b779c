//! Conversions, and where their results live during a call.

use super::argument::Argument;
use crate::dispatch::raw::erased::fat_ptr::{FatPtr, Word};
use crate::dispatch::raw::erased::ownership::{ErasedPtr, InPlace, Pointer};
use crate::dispatch::resolution::PointerMode;
use core::alloc::Layout;
use core::any::Any;
use core::marker::PhantomData;
use core::mem::MaybeUninit;
use std::boxed::Box;
use std::rc::Rc;
use std::sync::Arc;
use std::vec::Vec;

/// A larger result of a conversion goes on the heap.
const INLINE_BYTES: usize = 256;

/// Room on the caller's stack.
#[repr(align(16))]
pub struct ConversionBuffer([MaybeUninit<u8>; INLINE_BYTES]);

impl ConversionBuffer {
    pub const EMPTY: Self = Self([MaybeUninit::uninit(); INLINE_BYTES]);
}

/// Holds the result of the last conversion of one argument.
pub struct Scratch {
    space: Word,
    spill: Vec<MaybeUninit<u8>>,
    pub(crate) held: ErasedPtr,
}

/// A `Scratch` in its space. What it holds is `Send` wherever the declared argument beside it is.
pub struct ConversionSlot<'space>(Scratch, PhantomData<&'space mut ConversionBuffer>);

/// A pointer that gives no access beyond `'t` to a value that it does not own.
pub trait Within<'t, 'call> {}
impl<'t, T: ?Sized> Within<'t, '_> for &'t T {}
impl<'t, T: ?Sized> Within<'t, 't> for InPlace<'t, T> {}
impl<T: ?Sized> Within<'_, '_> for Box<T> {}
impl<T: ?Sized> Within<'_, '_> for Rc<T> {}
impl<T: ?Sized> Within<'_, '_> for Arc<T> {}
/// An alias may hide one. It is never converted.
impl<T: ?Sized> Within<'_, '_> for &mut T {}

impl<'space> ConversionSlot<'space> {
    #[inline]
    pub fn new(space: &'space mut ConversionBuffer) -> Self {
        let space = Word(space.0.as_mut_ptr().cast_const().cast());
        Self(Scratch { space, spill: Vec::new(), held: ErasedPtr::NULL }, PhantomData)
    }

    /// Borrows this for as long as anything can be made of `_argument`.
    #[inline]
    pub fn serve<'t, 'call, D, F, const AT: usize, C>(
        temporary: &'t mut Self,
        _argument: &mut Argument<'call, D, F, AT, C>,
    ) -> Option<&'t mut Scratch>
    where
        D: Within<'t, 'call>,
    {
        Some(&mut temporary.0)
    }
}

impl Scratch {
    fn clear(&mut self) {
        // SAFETY: the scratch owns what it holds, and forgets it first.
        unsafe { core::mem::replace(&mut self.held, ErasedPtr::NULL).release() }
    }

    fn room(&mut self, layout: Layout) -> *mut u8 {
        let start =
            if layout.size() <= INLINE_BYTES && layout.align() <= align_of::<ConversionBuffer>() {
                self.space.0.cast_mut().cast()
            } else {
                self.spill.reserve(layout.size() + layout.align());
                self.spill.as_mut_ptr().cast::<u8>()
            };
        start.wrapping_add(start.addr().next_multiple_of(layout.align()) - start.addr())
    }

    fn store<T: Any>(&mut self, value: T, mode: PointerMode) {
        self.clear();
        self.held = match mode {
            PointerMode::Boxed => ErasedPtr::new(Box::new(value)),
            PointerMode::Rc => ErasedPtr::new(Rc::new(value)),
            PointerMode::Arc => ErasedPtr::new(Arc::new(value)),
            _ => {
                let room = self.room(Layout::new::<T>()).cast::<T>();
                // SAFETY: the room is free and fits a `T`, and lasts until the scratch is cleared.
                ErasedPtr::new(unsafe {
                    room.write(value);
                    InPlace::from_raw(room)
                })
            }
        };
    }
}

impl Drop for Scratch {
    #[inline]
    fn drop(&mut self) {
        if self.held.owner.is_some() {
            self.clear();
        }
    }
}

/// The code of one `converts!`.
#[derive(Clone, Copy)]
pub struct Converter {
    function: Word,
    run: unsafe fn(Word, FatPtr, &mut Scratch, PointerMode),
    /// The vtable of the result as `dyn Any`.
    pub(crate) as_any: Word,
}

impl Converter {
    pub(crate) fn new<From: Any, To: Any>(convert: fn(&From) -> To) -> Self {
        unsafe fn run<From: Any, To: Any>(
            function: Word,
            from: FatPtr,
            into: &mut Scratch,
            mode: PointerMode,
        ) {
            // SAFETY: `new` stored a function of this type, and the caller has a `From` there.
            let value = unsafe { function.function::<fn(&From) -> To>()(&*from.typed()) };
            into.store(value, mode);
        }
        Self {
            function: Word::of_function(convert),
            run: run::<From, To>,
            as_any: Word::any::<To>(),
        }
    }

    /// `from` is a live value of the type that this converts. The result is held in `mode`.
    pub(crate) fn run(self, from: FatPtr, into: &mut Scratch, mode: PointerMode) {
        // SAFETY: `run` belongs to `function`, and a plan's chain starts at the type of its key.
        unsafe { (self.run)(self.function, from, into, mode) }
    }
}

/// What `converts!(A => B)` does.
pub fn by_from<A: Clone, B: From<A>>(value: &A) -> B {
    B::from(value.clone())
}
