//! The pointers that arguments come in, and how an erased one is dropped.
#![allow(unsafe_code)]

use super::fat_ptr::FatPtr;
use crate::dispatch::resolution::PointerMode;
use core::marker::PhantomData;
use core::mem::{self, ManuallyDrop};
use core::ops::Deref;
use core::ptr;
use std::boxed::Box;
use std::rc::Rc;
use std::sync::Arc;

/// A pointer of any type, and how to drop it. Copying it counts no reference.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct ErasedPtr {
    pub(crate) pointer: FatPtr,
    /// Absent for a reference.
    pub(crate) owner: Option<&'static Ownership>,
}

/// The code for one type of owning pointer.
pub struct Ownership {
    release: unsafe fn(FatPtr),
    /// Only for a counted one.
    retain: Option<unsafe fn(FatPtr)>,
}

impl ErasedPtr {
    pub(crate) const NULL: Self = Self::borrowed(FatPtr::NULL);

    #[inline]
    pub(crate) const fn borrowed(pointer: FatPtr) -> Self {
        Self { pointer, owner: None }
    }

    #[inline]
    pub(crate) fn new<P: Pointer>(pointer: P) -> Self {
        Self { pointer: FatPtr::of(pointer.into_raw()), owner: P::OWNERSHIP }
    }

    /// One more owner of a counted pointer, and a reference to any other.
    ///
    /// # Safety
    /// The pointer is alive.
    #[inline]
    pub(crate) unsafe fn share(self) -> Self {
        let Some(retain) = self.owner.and_then(|owner| owner.retain) else {
            return Self::borrowed(self.pointer);
        };
        // SAFETY: the function was made for this pointer's type.
        unsafe { retain(self.pointer) };
        self
    }

    /// # Safety
    /// The caller gives up its ownership.
    #[inline]
    pub(crate) unsafe fn release(self) {
        if let Some(owner) = self.owner {
            // SAFETY: the function was made for this pointer's type. Opening a box keeps that type.
            unsafe { (owner.release)(self.pointer) }
        }
    }
}

/// `&T`, `&mut T`, `Box<T>`, `Rc<T>`, `Arc<T>` or [`InPlace`].
pub trait Pointer: Deref + Sized {
    const MODE: PointerMode;
    const OWNERSHIP: Option<&'static Ownership> = None;
    type Carrier: Carrier;
    /// Is `Send` if a method that has a part of the value may reach the rest from another thread.
    type Whole;

    fn into_raw(self) -> *const Self::Target;

    /// # Safety
    /// `raw` is valid as this kind of pointer, and the caller gives it up.
    unsafe fn from_raw(raw: *mut Self::Target) -> Self;

    /// A second pointer, to look at the value with.
    #[inline]
    fn peek(&self) -> ErasedPtr {
        ErasedPtr::borrowed(FatPtr::of(&**self))
    }
}

/// A value on the caller's stack, which whoever has this pointer owns.
pub struct InPlace<'a, T: ?Sized>(&'a mut ManuallyDrop<T>);

impl<'a, T: ?Sized> InPlace<'a, T> {
    /// `unsize` returns its argument.
    #[inline]
    pub fn new<V>(
        value: V,
        slot: &'a mut Option<ManuallyDrop<V>>,
        unsize: fn(&mut ManuallyDrop<V>) -> &mut ManuallyDrop<T>,
    ) -> Self {
        Self(unsize(slot.insert(ManuallyDrop::new(value))))
    }
}

impl<T: ?Sized> Deref for InPlace<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0
    }
}

impl<T: ?Sized> Drop for InPlace<'_, T> {
    fn drop(&mut self) {
        // SAFETY: this pointer owns the value, and nothing reads the slot again.
        unsafe { ManuallyDrop::drop(self.0) }
    }
}

/// Is `Send` where `&T` is.
pub struct SharedWhole<T: ?Sized>(PhantomData<Arc<T>>);

unsafe fn release<P: Pointer>(pointer: FatPtr) {
    // SAFETY: an `Ownership` goes only with a pointer that was a `P`.
    drop(unsafe { P::from_raw(pointer.typed()) });
}

unsafe fn retain<P: Pointer + Clone>(pointer: FatPtr) {
    // SAFETY: as in `release`, and the count is left to its owner.
    let owner = ManuallyDrop::new(unsafe { P::from_raw(pointer.typed()) });
    mem::forget(P::clone(&owner));
}

macro_rules! impl_pointer {
    (
        $pointer:ty, mode: $mode:ident, carrier: $carrier:ty, whole: $whole:ty,
        into_raw: |$this:ident| $into_raw:expr, from_raw: |$raw:ident| $from_raw:expr $(, owns: $ownership:ident)?
    ) => {
        impl<T: ?Sized> Pointer for $pointer {
            const MODE: PointerMode = PointerMode::$mode;
            type Carrier = $carrier;
            type Whole = $whole;

            #[inline]
            fn into_raw(self) -> *const T {
                let $this = self;
                $into_raw
            }

            #[inline]
            unsafe fn from_raw($raw: *mut T) -> Self {
                // SAFETY: passed on to the caller.
                unsafe { $from_raw }
            }

            $(impl_pointer!($ownership);)?
        }
    };
    (alone) => {
        const OWNERSHIP: Option<&'static Ownership> =
            Some(&Ownership { release: release::<Self>, retain: None });
    };
    (counted) => {
        const OWNERSHIP: Option<&'static Ownership> =
            Some(&Ownership { release: release::<Self>, retain: Some(retain::<Self>) });

        fn peek(&self) -> ErasedPtr {
            ErasedPtr::new(self.clone())
        }
    };
}

impl_pointer! {
    &T, mode: Shared, carrier: BorrowedCarrier, whole: Self,
    into_raw: |this| this, from_raw: |raw| &*raw
}
impl_pointer! {
    &mut T, mode: Exclusive, carrier: BorrowedCarrier, whole: (),
    into_raw: |this| &raw mut *this, from_raw: |raw| &mut *raw
}
impl_pointer! {
    Box<T>, mode: Boxed, carrier: OwningCarrier<Self>, whole: (),
    into_raw: |this| Box::into_raw(this), from_raw: |raw| Box::from_raw(raw), owns: alone
}
impl_pointer! {
    Rc<T>, mode: Rc, carrier: OwningCarrier<Self>, whole: Self,
    into_raw: |this| Rc::into_raw(this), from_raw: |raw| Rc::from_raw(raw), owns: counted
}
impl_pointer! {
    Arc<T>, mode: Arc, carrier: OwningCarrier<Self>, whole: Self,
    into_raw: |this| Arc::into_raw(this), from_raw: |raw| Arc::from_raw(raw), owns: counted
}
impl_pointer! {
    InPlace<'_, T>, mode: InPlace, carrier: OwningCarrier<Box<T>>, whole: SharedWhole<T>,
    into_raw: |this| &raw mut **ManuallyDrop::new(this).0,
    from_raw: |raw| InPlace(&mut *(raw as *mut ManuallyDrop<T>)), owns: alone
}

/// The parts of an [`ErasedPtr`] that one kind of pointer needs, so that a reference stays two words.
/// A carrier is a `FatPtr` or an `ErasedPtr`, and so begins with the address.
pub trait Carrier {
    /// # Safety
    /// If `erased` owns its value, the caller gives that up.
    unsafe fn new(erased: ErasedPtr) -> Self;
    fn erased(&self) -> ErasedPtr;
}

#[repr(transparent)]
pub struct BorrowedCarrier(FatPtr);

impl Carrier for BorrowedCarrier {
    #[inline]
    unsafe fn new(erased: ErasedPtr) -> Self {
        Self(erased.pointer)
    }

    #[inline]
    fn erased(&self) -> ErasedPtr {
        ErasedPtr::borrowed(self.0)
    }
}

/// Most often it holds a `Usual`, whose release is then compiled in place and costs no indirect call.
#[repr(transparent)]
pub struct OwningCarrier<Usual: Pointer>(ErasedPtr, PhantomData<fn() -> Usual>);

impl<Usual: Pointer> Carrier for OwningCarrier<Usual> {
    #[inline]
    unsafe fn new(erased: ErasedPtr) -> Self {
        Self(erased, PhantomData)
    }

    #[inline]
    fn erased(&self) -> ErasedPtr {
        self.0
    }
}

impl<Usual: Pointer> Drop for OwningCarrier<Usual> {
    #[inline]
    fn drop(&mut self) {
        let usual = release::<Usual> as unsafe fn(FatPtr);
        // SAFETY: a carrier owns what it holds, and two functions at one address do the same.
        unsafe {
            match self.0.owner {
                Some(owner) if ptr::fn_addr_eq(owner.release, usual) => usual(self.0.pointer),
                _ => self.0.release(),
            }
        }
    }
}
