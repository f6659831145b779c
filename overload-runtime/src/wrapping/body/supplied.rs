//! The second parameter of a body: the value that its decorator injects, if any.
//!
//! Every body calls `supplied.join_injected(injected)`, which appends that value to those of the
//! outer decorators. As for `Input`, the decorator's signature decides which method that is.

use crate::wrapping::storage::injected::Append;
use crate::wrapping::storage::slot::Slot;
use core::marker::PhantomData;

/// From a decorator that injects nothing.
pub struct Nothing;

impl Nothing {
    #[inline]
    pub fn join_injected<List>(&mut self, injected: List) -> List {
        injected
    }
}

/// From a decorator that injects a `T`, which has this `Shape`.
pub struct Supplied<T, Shape>(Slot<T>, PhantomData<fn() -> Shape>);

impl<T, Shape> Supplied<T, Shape> {
    #[inline]
    pub(super) fn new(value: T) -> Self {
        Self(Slot::Full(value), PhantomData)
    }

    #[inline]
    pub fn join_injected<List>(&mut self, injected: List) -> List::Appended
    where
        List: Append<(T, PhantomData<Shape>)>,
    {
        injected.append((self.0.take(), PhantomData))
    }
}

/// `T`, with the lifetime that a trait object has by default as a generic argument.
pub type AsArgument<T> = T;
