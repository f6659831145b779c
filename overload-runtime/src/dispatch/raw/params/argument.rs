//! A dispatched argument, on its way from the declaration to a method.
#![allow(unsafe_code)]

use super::declared_form::Declared;
use super::opener::Opens;
use crate::dispatch::raw::erased::fat_ptr::{FatPtr, Halves};
use crate::dispatch::raw::erased::ownership::{Carrier, ErasedPtr, InPlace, Pointer};
use core::marker::PhantomData;
use core::mem::ManuallyDrop;

/// The dispatched argument number `AT`, declared as a `D` of the form `F`.
///
/// It may point to a value of any class, and even where `D` owns it may be a borrow for `'call`. In
/// all else it has what a `D` has (fact 4).
pub struct Argument<'call, D, F, const AT: usize, C = <F as Declared<D>>::Carrier>(
    pub(super) C,
    PhantomData<(&'call (), D)>,
    PhantomData<fn() -> F>,
);

pub type OwnedArgument<D, F, const AT: usize> = Argument<'static, D, F, AT>;

#[inline]
pub fn erase<'call, D, F: Declared<D>, const AT: usize>(declared: D) -> Argument<'call, D, F, AT> {
    // This does what `from_declared` does. Each function that it called would be compiled for each trait.
    let pointer = FatPtr::of(F::pointer(declared).into_raw());
    // SAFETY: the pointer was a `D` a moment ago, so it has the type and a live value.
    let pointer = F::Opener::normalize(unsafe { &*Halves { erased: pointer }.typed }, pointer);
    let erased = ErasedPtr { pointer, owner: F::Pointer::OWNERSHIP };
    // SAFETY: the pointer is a `D`, which is given up.
    Argument(unsafe { Carrier::new(erased) }, PhantomData, PhantomData)
}

/// An argument that only serves to ask whether a call would find a method, while `declared` lives.
#[inline]
pub fn peek<'call, D, F: Declared<D>, const AT: usize>(declared: &D) -> Argument<'call, D, F, AT> {
    // SAFETY: generated code keeps `declared` until it has dropped the argument, which no method gets.
    unsafe { Argument::from_declared(F::pointer_ref(declared).peek()) }
}

/// The same for a value that the call will take in place.
#[inline]
pub fn peek_in_place<'a, T: ?Sized, F: Declared<InPlace<'a, T>>, const AT: usize>(
    value: &'a T,
) -> Argument<'a, InPlace<'a, T>, F, AT> {
    // SAFETY: it is a borrow of a `T` for `'a`.
    unsafe { Argument::from_declared(ErasedPtr::borrowed(FatPtr::of(value))) }
}

impl<D, F, const AT: usize, C: Carrier> Argument<'_, D, F, AT, C> {
    /// # Safety
    /// `erased` lives as long as this type says, and has the access and auto traits of a `D`. If it
    /// owns its value, the caller gives that up.
    #[inline]
    pub(crate) unsafe fn new(erased: ErasedPtr) -> Self {
        // SAFETY: passed on to the caller.
        Self(unsafe { C::new(erased) }, PhantomData, PhantomData)
    }

    #[inline]
    pub(crate) fn erased(&self) -> ErasedPtr {
        self.0.erased()
    }

    /// Leaves it to the caller to drop.
    #[inline]
    pub(crate) fn into_owned(self) -> ErasedPtr {
        let erased = ManuallyDrop::new(self).erased();
        assert!(
            erased.owner.is_some(),
            "a borrow is never planned for a method that takes the value"
        );
        erased
    }
}

impl<D, F: Declared<D>, const AT: usize> Argument<'_, D, F, AT> {
    /// # Safety
    /// As for [`Self::new`], and `erased` points to what a `D` points to.
    #[inline]
    pub(crate) unsafe fn from_declared(erased: ErasedPtr) -> Self {
        // SAFETY: passed on to the caller.
        unsafe { Self::new(ErasedPtr { pointer: Self::normalize(erased.pointer), ..erased }) }
    }

    /// # Safety
    /// `pointer` points to a live value of the type that a `D` points to.
    #[inline]
    pub(crate) unsafe fn normalize(pointer: FatPtr) -> FatPtr {
        // SAFETY: passed on to the caller.
        F::Opener::normalize(unsafe { &*pointer.typed() }, pointer)
    }
}
