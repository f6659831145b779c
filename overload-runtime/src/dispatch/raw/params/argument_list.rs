//! All the arguments of a call, as a list of nested pairs: `(Argument, (Passed, ()))`.
#![allow(unsafe_code)]

use super::argument::Argument;
use super::declared_form::Declared;
use super::pass_through::Passed;
use crate::dispatch::raw::erased::ownership::{Carrier, ErasedPtr, Pointer};
use crate::dispatch::raw::erased::pointers::Key;
use core::mem;

/// Each `at` is a position among the dispatched arguments.
pub trait Arguments {
    /// How many are dispatched.
    const COUNT: usize;
    /// Their types, without their positions.
    type Forms;
    /// What [`Pointer::Whole`] says of each.
    type Wholes;

    fn erased(&self, at: usize) -> ErasedPtr;

    /// # Safety
    /// As for [`Argument::key`].
    unsafe fn key(&self, at: usize) -> Key;

    /// Does not drop the old argument.
    ///
    /// # Safety
    /// As for [`Argument::new`].
    unsafe fn replace(&mut self, at: usize, erased: ErasedPtr);
}

impl Arguments for () {
    const COUNT: usize = 0;
    type Forms = ();
    type Wholes = ();

    #[inline]
    fn erased(&self, _: usize) -> ErasedPtr {
        ErasedPtr::NULL
    }

    #[inline]
    unsafe fn key(&self, _: usize) -> Key {
        Key::NONE
    }

    #[inline]
    unsafe fn replace(&mut self, _: usize, _: ErasedPtr) {}
}

impl<T, Rest: Arguments> Arguments for (Passed<T>, Rest) {
    const COUNT: usize = Rest::COUNT;
    type Forms = Rest::Forms;
    type Wholes = Rest::Wholes;

    #[inline]
    fn erased(&self, at: usize) -> ErasedPtr {
        self.1.erased(at)
    }

    #[inline]
    unsafe fn key(&self, at: usize) -> Key {
        // SAFETY: passed on to the caller.
        unsafe { self.1.key(at) }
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
    type Forms = ((&'call (), D, F), Rest::Forms);
    type Wholes = (<F::Pointer as Pointer>::Whole, Rest::Wholes);

    #[inline]
    fn erased(&self, at: usize) -> ErasedPtr {
        if at == AT { self.0.erased() } else { self.1.erased(at) }
    }

    #[inline]
    unsafe fn key(&self, at: usize) -> Key {
        // SAFETY: passed on to the caller.
        unsafe { if at == AT { self.0.key() } else { self.1.key(at) } }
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

#[diagnostic::on_unimplemented(
    message = "a `symmetric` method needs a dispatcher with two dispatched parameters of one type",
    label = "its arguments cannot change places"
)]
pub trait Pair {}

#[diagnostic::do_not_recommend]
impl<T> Pair for (T, (T, ())) {}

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
