//! Opening a `Box<dyn Trait>` that was passed as a trait object, so that a call goes by what it holds.
#![allow(unsafe_code)]

use super::coercion::Coercion;
use super::fat_ptr::FatPtr;
use super::ownership::ErasedPtr;
use super::pointers::{DataPtr, VTablePtr};
use crate::dispatch::hierarchy::{Class, ConstClass, DirectMap};
use core::any::Any;
use std::alloc::{Layout, dealloc};
use std::boxed::Box;
use std::vec::Vec;

/// The code for one type of box.
#[derive(Clone, Copy)]
pub struct BoxOpener {
    /// `Box<T>`.
    pub(crate) boxed: ConstClass,
    /// `T`.
    pub(crate) object: ConstClass,
    open: unsafe fn(ErasedPtr) -> FatPtr,
    class_inside: unsafe fn(DataPtr) -> Class,
}

impl BoxOpener {
    pub(crate) const fn new<T: ?Sized + 'static>() -> Self {
        unsafe fn open<T: ?Sized>(outer: ErasedPtr) -> FatPtr {
            let inner = outer.pointer.data.cast::<()>() as *mut Box<T>;
            // SAFETY: the caller has a live `Box<T>` there.
            let contents = FatPtr::of(unsafe { &raw mut **inner });
            if outer.owner.is_some() {
                // Moving out of the outer box would do the same, with more code for each `T`.
                // SAFETY: the caller owns a `Box<Box<T>>` there, and gives up the outer one.
                unsafe { dealloc(inner as *mut u8, const { Layout::new::<Box<T>>() }) };
            }
            contents
        }
        unsafe fn class_inside<T: ?Sized + 'static>(boxed: DataPtr) -> Class {
            // SAFETY: the caller has a live `Box<T>` there.
            let contents: &T = unsafe { &*(boxed.cast::<()>() as *const Box<T>) };
            Class::unnamed(<T as Any>::type_id(contents))
        }
        Self {
            boxed: ConstClass::of::<Box<T>>(),
            object: ConstClass::of::<T>(),
            open: open::<T>,
            class_inside: class_inside::<T>,
        }
    }

    /// The type of what the box holds if its trait extends `Any`, and else `self.object`.
    ///
    /// # Safety
    /// `boxed` is the address of a live value of the class `self.boxed`.
    pub(crate) unsafe fn class_inside(self, boxed: DataPtr) -> Class {
        // SAFETY: passed on to the caller.
        unsafe { (self.class_inside)(boxed) }
    }
}

/// How to see the contents of a box as a dispatcher's declared trait.
pub struct Opening {
    pub(crate) opener: BoxOpener,
    pub(crate) upcast: Upcast,
}

pub enum Upcast {
    /// They start from the trait of the box.
    Coercions(Vec<Coercion>),
    /// For a trait that has `Any` from a supertrait without `#[class]`, so that no edge leads there:
    /// the vtable as `dyn Any` of each type that is under the trait.
    ByType(DirectMap<Class, VTablePtr>),
}

impl Opening {
    /// The contents of the box. Gives `None`, and leaves the box whole, if their type is not known.
    ///
    /// # Safety
    /// `argument` is a reference to, or a box of, a live value of the class `self.opener.boxed`. If it
    /// is a box and this returns the contents, the caller owns those in its place.
    pub(crate) unsafe fn open(&self, argument: ErasedPtr) -> Option<FatPtr> {
        // SAFETY: passed on to the caller, and the coercions start from what `open` gives.
        unsafe {
            match &self.upcast {
                Upcast::Coercions(chain) => {
                    let FatPtr { data, meta } = (self.opener.open)(argument);
                    Some(FatPtr { data, meta: Coercion::apply_all(chain, meta) })
                }
                Upcast::ByType(vtables) => {
                    let vtable = vtables.get(&self.opener.class_inside(argument.pointer.data))?;
                    Some((self.opener.open)(argument).with_vtable(*vtable))
                }
            }
        }
    }
}
