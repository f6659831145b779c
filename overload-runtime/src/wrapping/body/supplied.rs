//! The second parameter of a body: the value that its decorator injects, if any.
//!
//! Every body calls `supplied.join_injected(injected)`, which appends that value to those of the
//! outer decorators. As for `Input`, the decorator's signature decides which method that is.
#![allow(unsafe_code)]

use super::erased_ref::{ErasedMut, ErasedRef};
use crate::wrapping::storage::injected::Append;
use crate::wrapping::storage::passing::{Shared, Unique};
use crate::wrapping::storage::slot::Slot;
use core::marker::PhantomData;

/// From a decorator that injects nothing.
pub struct Nothing;

impl Nothing {
    /// # Safety
    ///
    /// Only a body may call this, on the parameter that it was called with.
    #[inline]
    pub unsafe fn join_injected<List>(&mut self, injected: List) -> List {
        injected
    }
}

/// From a decorator that injects a `T`. `Passing` is `()` where `T` is an erased reference, and else
/// `(Shape,)`, which keeps the impls below from overlapping.
pub struct Supplied<T, Passing>(Slot<T>, PhantomData<fn() -> Passing>);

impl<T, Passing> Supplied<T, Passing> {
    #[inline]
    pub(super) fn new(value: T) -> Self {
        Self(Slot::Full(value), PhantomData)
    }
}

impl<T, Shape> Supplied<T, (Shape,)> {
    /// # Safety
    ///
    /// Only a body may call this, on the parameter that it was called with.
    #[inline]
    pub unsafe fn join_injected<List>(&mut self, injected: List) -> List::Appended
    where
        List: Append<(T, PhantomData<Shape>)>,
    {
        injected.append((self.0.take(), PhantomData))
    }
}

impl<T: ?Sized> Supplied<ErasedMut<T>, ()> {
    /// # Safety
    ///
    /// Only a body may call this, on the parameter that it was called with.
    #[inline]
    pub unsafe fn join_injected<'run, List>(&'run mut self, injected: List) -> List::Appended
    where
        List: Append<(&'run mut T, PhantomData<Unique>)>,
    {
        // SAFETY: `self` is a body's parameter, so the borrow lasts as long as it does.
        let value = unsafe { self.0.get_mut().open() };
        injected.append((value, PhantomData))
    }
}

impl<T: ?Sized> Supplied<ErasedRef<T>, ()> {
    /// # Safety
    ///
    /// Only a body may call this, on the parameter that it was called with.
    #[inline]
    pub unsafe fn join_injected<'run, List>(&'run mut self, injected: List) -> List::Appended
    where
        List: Append<(&'run T, PhantomData<Shared>)>,
    {
        // SAFETY: `self` is a body's parameter, so the borrow lasts as long as it does.
        let value = unsafe { self.0.get_mut().open() };
        injected.append((value, PhantomData))
    }
}
