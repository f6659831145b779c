//! The pointers that arguments come in, and that methods take.

use super::fat_ptr::FatPtr;
use crate::dispatch::resolution::{Access, PointerMode};
use core::marker::PhantomData;
use core::mem::{self, ManuallyDrop};
use core::ops::Deref;
use core::ptr;
use std::boxed::Box;
use std::rc::Rc;
use std::sync::Arc;

/// A pointer of any type, and how to drop it. Copying it counts no reference.
#[derive(Clone, Copy)]
pub struct ErasedPtr {
    pub(crate) wide: FatPtr,
    pub(crate) owner: Option<&'static Ownership>,
}

/// Made for the type of one owning pointer.
pub struct Ownership {
    release: unsafe fn(FatPtr),
    /// Only for a counted one.
    retain: Option<unsafe fn(FatPtr)>,
}

impl ErasedPtr {
    pub(crate) const NULL: Self = Self::lent(FatPtr::NULL);

    #[inline]
    pub(crate) const fn lent(wide: FatPtr) -> Self {
        Self { wide, owner: None }
    }

    #[inline]
    pub(crate) fn new<P: Pointer>(pointer: P) -> Self {
        Self { wide: FatPtr::of(pointer.into_raw()), owner: P::OWNERSHIP }
    }

    /// One more owner of a counted pointer, and a loan of any other.
    ///
    /// # Safety
    /// The pointer is alive.
    #[inline]
    pub(crate) unsafe fn share(self) -> Self {
        let Some(retain) = self.owner.and_then(|owner| owner.retain) else {
            return Self::lent(self.wide);
        };
        // SAFETY: the function was made for this pointer's type.
        unsafe { retain(self.wide) };
        self
    }

    /// # Safety
    /// The caller gives up its ownership.
    #[inline]
    pub(crate) unsafe fn release(self) {
        if let Some(owner) = self.owner {
            // SAFETY: the function was made for this pointer's type. Opening a box keeps that type.
            unsafe { (owner.release)(self.wide) }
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
        ErasedPtr::lent(FatPtr::of(&**self))
    }
}

/// [`Access`] as a type.
pub trait Needs {
    const NEED: Access;
    const OWNS: bool = matches!(Self::NEED, Access::Own);
}

pub struct Reads;
pub struct Writes;
pub struct Owns;

impl Needs for Reads {
    const NEED: Access = Access::Read;
}

impl Needs for Writes {
    const NEED: Access = Access::Write;
}

impl Needs for Owns {
    const NEED: Access = Access::Own;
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

unsafe fn release<P: Pointer>(wide: FatPtr) {
    // SAFETY: an `Ownership` goes only with a pointer that was a `P`.
    drop(unsafe { P::from_raw(wide.typed()) });
}

unsafe fn retain<P: Pointer + Clone>(wide: FatPtr) {
    // SAFETY: as in `release`, and the count is left to its owner.
    mem::forget(P::clone(&ManuallyDrop::new(unsafe { P::from_raw(wide.typed()) })));
}

macro_rules! pointers {
    ($($pointer:ty: $mode:ident, $carrier:ty, $whole:ty, |$raw:ident| $from:expr, $into:expr, { $($more:tt)* })*) => {$(
        impl<T: ?Sized> Pointer for $pointer {
            const MODE: PointerMode = PointerMode::$mode;
            type Carrier = $carrier;
            type Whole = $whole;

            #[inline]
            fn into_raw(self) -> *const T {
                $into(self)
            }

            #[inline]
            unsafe fn from_raw($raw: *mut T) -> Self {
                // SAFETY: passed on to the caller.
                unsafe { $from }
            }

            $($more)*
        }
    )*};
}

macro_rules! owning {
    () => {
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

pointers! {
    &T: Shared, BorrowedCarrier, Self, |raw| &*raw, ptr::from_ref, {}
    &mut T: Exclusive, BorrowedCarrier, (), |raw| &mut *raw, ptr::from_mut, {}
    Box<T>: Boxed, Owned<Self>, (), |raw| Box::from_raw(raw), Box::into_raw, { owning!(); }
    Rc<T>: Rc, Owned<Self>, Self, |raw| Rc::from_raw(raw), Rc::into_raw, { owning!(counted); }
    Arc<T>: Arc, Owned<Self>, Self, |raw| Arc::from_raw(raw), Arc::into_raw, { owning!(counted); }
    InPlace<'_, T>: InPlace, Owned<Box<T>>, SharedWhole<T>, |raw| InPlace(&mut *(raw as *mut ManuallyDrop<T>)),
        |this: Self| &raw mut **ManuallyDrop::new(this).0, { owning!(); }
}

/// Is `Send` where `&T` is.
pub struct SharedWhole<T: ?Sized>(PhantomData<Arc<T>>);

/// The bits of a [`ErasedPtr`] that one kind of pointer needs, so that a reference stays two words.
pub trait Carrier {
    fn new(held: ErasedPtr) -> Self;
    fn held(&self) -> ErasedPtr;
}

pub struct BorrowedCarrier(FatPtr);

impl Carrier for BorrowedCarrier {
    #[inline]
    fn new(held: ErasedPtr) -> Self {
        Self(held.wide)
    }

    #[inline]
    fn held(&self) -> ErasedPtr {
        ErasedPtr::lent(self.0)
    }
}

/// Most often a `Usual`, whose release is then compiled in place.
pub struct Owned<Usual: Pointer>(ErasedPtr, PhantomData<fn() -> Usual>);

impl<Usual: Pointer> Carrier for Owned<Usual> {
    #[inline]
    fn new(held: ErasedPtr) -> Self {
        Self(held, PhantomData)
    }

    #[inline]
    fn held(&self) -> ErasedPtr {
        self.0
    }
}

impl<Usual: Pointer> Drop for Owned<Usual> {
    #[inline]
    fn drop(&mut self) {
        let usual = release::<Usual> as unsafe fn(FatPtr);
        // SAFETY: a carrier owns what it holds, and two functions at one address do the same.
        unsafe {
            match self.0.owner {
                Some(owner) if ptr::fn_addr_eq(owner.release, usual) => usual(self.0.wide),
                _ => self.0.release(),
            }
        }
    }
}
