//! All the arguments of a call, as a list of nested pairs: `(Argument, (Passed, ()))`.
#![allow(unsafe_code)]

use super::argument::Argument;
use super::declared_form::{Declared, Pair};
use super::layout::{self, ErasedArguments};
use super::opener::Opens;
use super::pass_through::Passed;
use crate::dispatch::raw::erased::list_layout::{Field, Layout};
use crate::dispatch::raw::erased::ownership::{Carrier, ErasedPtr, Pointer};
use crate::dispatch::raw::erased::pointers::Key;
use crate::dispatch::resolution::MAX_DISPATCHED;
use core::mem::{self, offset_of};

/// The key of each dispatched argument, at its position.
pub type Keys = [Key; MAX_DISPATCHED];

/// Each `at` is a position among the dispatched arguments.
pub trait Arguments: Sized {
    /// How many are dispatched.
    const COUNT: usize;
    /// Where they lie.
    const LAYOUT: &'static Layout;
    /// Their types, without their positions.
    type Forms;
    /// What `Pointer::Whole` says of each.
    type Wholes;

    fn erased(&self, at: usize) -> ErasedPtr;

    /// # Safety
    /// Each argument was made from its declared type. It may have been opened since.
    unsafe fn write_keys(&self, keys: &mut Keys);

    /// Does not drop the old argument.
    ///
    /// # Safety
    /// As for `Argument::new`.
    unsafe fn replace(&mut self, at: usize, erased: ErasedPtr);

    #[inline]
    fn lend(&mut self) -> ErasedArguments<'_> {
        // SAFETY: the result borrows this list.
        unsafe { ErasedArguments::new(&raw mut *self as *mut (), Self::LAYOUT) }
    }
}

impl Arguments for () {
    const COUNT: usize = 0;
    const LAYOUT: &'static Layout = &Layout::EMPTY;
    type Forms = ();
    type Wholes = ();

    #[inline]
    fn erased(&self, _: usize) -> ErasedPtr {
        ErasedPtr::NULL
    }

    #[inline]
    unsafe fn write_keys(&self, _: &mut Keys) {}

    #[inline]
    unsafe fn replace(&mut self, _: usize, _: ErasedPtr) {}
}

impl<T, Rest: Arguments> Arguments for (Passed<T>, Rest) {
    const COUNT: usize = Rest::COUNT;
    const LAYOUT: &'static Layout = &Layout::before(offset_of!(Self, 1), Rest::LAYOUT);
    type Forms = Rest::Forms;
    type Wholes = Rest::Wholes;

    #[inline]
    fn erased(&self, at: usize) -> ErasedPtr {
        self.1.erased(at)
    }

    #[inline]
    unsafe fn write_keys(&self, keys: &mut Keys) {
        // SAFETY: passed on to the caller.
        unsafe { self.1.write_keys(keys) }
    }

    #[inline]
    unsafe fn replace(&mut self, at: usize, erased: ErasedPtr) {
        // SAFETY: passed on to the caller.
        unsafe { self.1.replace(at, erased) }
    }
}

impl<'call, D, F: Declared<D, Carrier = C>, const AT: usize, C: Carrier, Rest: Arguments> Arguments
    for (Argument<'call, D, F, AT, C>, Rest)
{
    const COUNT: usize = Rest::COUNT + 1;
    const LAYOUT: &'static Layout = &Layout::before(offset_of!(Self, 1), Rest::LAYOUT).with(
        Field {
            at: AT,
            offset: offset_of!(Self, 0.0),
            key: F::Opener::KEY,
            read: layout::read::<C>,
            write: layout::write::<C>,
        },
        size_of::<C>(),
    );
    type Forms = ((&'call (), D, F), Rest::Forms);
    type Wholes = (<F::Pointer as Pointer>::Whole, Rest::Wholes);

    #[inline]
    fn erased(&self, at: usize) -> ErasedPtr {
        if at == AT { self.0.erased() } else { self.1.erased(at) }
    }

    #[inline]
    unsafe fn write_keys(&self, keys: &mut Keys) {
        // SAFETY: passed on to the caller, and an argument is alive.
        keys[AT] = unsafe { F::Opener::KEY(self.0.0.erased().pointer) };
        // Without the condition, this would be compiled for each parameter after the last dispatched one.
        if const { Rest::COUNT > 0 } {
            // SAFETY: passed on to the caller.
            unsafe { self.1.write_keys(keys) }
        }
    }

    #[inline]
    unsafe fn replace(&mut self, at: usize, erased: ErasedPtr) {
        // SAFETY: passed on to the caller.
        unsafe {
            if at == AT {
                mem::forget(mem::replace(&mut self.0, Argument::new(erased)));
            } else {
                self.1.replace(at, erased);
            }
        }
    }
}

/// Lets the two dispatched arguments change places.
#[inline]
pub fn swap_if<A: Arguments<Forms: Pair>>(is_swapped: bool, mut arguments: A) -> A {
    if is_swapped {
        let first = arguments.erased(0);
        let second = arguments.erased(1);
        // SAFETY: both have one declared type and lifetime, and each ends up in the list once.
        unsafe {
            arguments.replace(0, second);
            arguments.replace(1, first);
        }
    }
    arguments
}
