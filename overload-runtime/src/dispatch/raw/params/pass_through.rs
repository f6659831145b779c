//! An argument that is not dispatched.
//!
//! A method's macro cannot tell which parameters its dispatcher dispatches on. So [`Passed`] has every
//! method that generated code calls on an `Argument`, and each does the obvious.

use super::signature::At;
use crate::dispatch::raw::cache::answers::KeptAnswer;
use core::ops::Deref;

#[repr(transparent)]
pub struct Passed<T>(pub T);

impl<T> Passed<T> {
    #[inline]
    pub fn take<P: Same<T>, Hint, W>(self, _: Hint, _: At<W>, _: &mut Option<()>) -> P
    where
        (): Same<W>,
    {
        P::from_declared(self.0)
    }

    #[inline]
    pub fn copy<P: Same<T>, Hint>(&self, _: Hint, _: At<()>) -> P
    where
        T: Copied,
    {
        P::from_declared(self.0.copied())
    }

    #[inline]
    pub fn value<P, Hint, W>(&self, _: Hint, _: At<W>) -> &T {
        &self.0
    }

    #[inline]
    pub fn recheck(&self) {}

    #[inline]
    pub fn still_fits<W>(&self, _: At<W>) -> bool {
        true
    }

    #[inline]
    pub fn keep_answer<W>(&self, _: At<W>) -> KeptAnswer {
        KeptAnswer(None)
    }
}

impl<T: Deref> Passed<T> {
    #[inline]
    pub fn pointee<Class: ?Sized, At>(&self, _: At) -> &T::Target {
        &self.0
    }
}

impl<'a, T: ?Sized> Passed<&'a mut T> {
    /// `&mut dyn T` is invariant in the object's lifetime, so a reborrow of it needs a coercion.
    /// `shorten` returns its argument.
    #[inline]
    pub fn coerce<U: ?Sized>(self, shorten: fn(&'a mut T) -> &'a mut U) -> Passed<&'a mut U> {
        Passed(shorten(self.0))
    }
}

impl<T: ?Sized> Passed<&T> {
    #[inline]
    pub fn coerce<U: ?Sized>(self, _shorten: fn(())) -> Self {
        self
    }
}

/// A method can take a `Self` where its dispatcher passes a `D` through.
#[diagnostic::on_unimplemented(
    message = "this parameter is `{Self}`, but the dispatcher declares it as `{D}`",
    label = "expected `{D}`",
    note = "a parameter that is not dispatched has the same type in every method; to dispatch on it, mark it and the other dispatched ones with `#[dispatch]`"
)]
pub trait Same<D> {
    fn from_declared(value: D) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T> Same<T> for T {
    #[inline]
    fn from_declared(value: T) -> T {
        value
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T: ?Sized> Same<&'a mut T> for &'a T {
    #[inline]
    fn from_declared(value: &'a mut T) -> &'a T {
        value
    }
}

/// `Clone`, with a message that says why it is needed.
#[diagnostic::on_unimplemented(
    message = "this parameter gets a clone of the argument, and `{Self}` is not `Clone`",
    label = "needs `Clone`",
    note = "a `before` or `after` method, and an overload chosen at run time, do not get the argument itself: take a reference, or implement `Clone`"
)]
pub trait Copied {
    fn copied(&self) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Clone> Copied for T {
    fn copied(&self) -> T {
        self.clone()
    }
}
