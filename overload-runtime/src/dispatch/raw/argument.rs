//! A dispatched argument on its way from the declaration to a method.
//!
//! A thunk calls `__narrow` on each of its parameters. On an [`Argument`] that is the inherent
//! method, which converts; on any other type it is that of [`PassThrough`].

use super::form::{Cloned, Found, FromExclusive, FromOwned, FromShared, Threads};
use super::next::Frame;
use super::pointer::Wide;
use super::step::Step;
use core::marker::PhantomData;
use core::mem::ManuallyDrop;
use std::boxed::Box;

/// The dispatched parameter number `INDEX`, declared as the trait object `Declared`.
pub struct At<Declared: ?Sized, const INDEX: usize, const SEND: bool, const SYNC: bool>(
    PhantomData<Declared>,
);

pub trait Place {
    const INDEX: usize;
    type Declared: ?Sized;
    type Threads;
}

impl<D: ?Sized, const INDEX: usize, const SEND: bool, const SYNC: bool> Place
    for At<D, INDEX, SEND, SYNC>
{
    const INDEX: usize = INDEX;
    type Declared = D;
    type Threads = Threads<SEND, SYNC>;
}

pub struct Shared<'a>(pub(super) Wide, pub(super) PhantomData<&'a ()>);
pub struct Exclusive<'a>(pub(super) Wide, pub(super) PhantomData<&'a mut ()>);
pub struct Owned(Wide, unsafe fn(Wide));

impl Owned {
    pub(super) fn new<T: ?Sized>(value: Box<T>) -> Self {
        unsafe fn free<T: ?Sized>(value: Wide) {
            // SAFETY: `value` is a `Box<T>` that nobody took.
            drop(unsafe { Box::from_raw(value.typed::<T>()) });
        }
        Self(Wide::of(Box::into_raw(value)), free::<T>)
    }
}

impl Drop for Owned {
    fn drop(&mut self) {
        // SAFETY: the function was made for this pointer's type. Opening a box keeps that type.
        unsafe { (self.1)(self.0) }
    }
}

pub trait Hold {
    fn pointer(&mut self) -> &mut Wide;
}

macro_rules! holds {
    ($($holder:ty),*) => {$(
        impl Hold for $holder {
            #[inline(always)]
            fn pointer(&mut self) -> &mut Wide {
                &mut self.0
            }
        }
    )*};
}
holds!(Shared<'_>, Exclusive<'_>, Owned);

pub struct Argument<H, P>(pub(super) H, pub(super) PhantomData<fn() -> P>);

// SAFETY: it stands for a `&Declared`.
unsafe impl<P: Place<Declared: Sync>> Send for Argument<Shared<'_>, P> {}
// SAFETY: it stands for a `&mut Declared`.
unsafe impl<P: Place<Declared: Send>> Send for Argument<Exclusive<'_>, P> {}
// SAFETY: it stands for a `Box<Declared>`.
unsafe impl<P: Place<Declared: Send>> Send for Argument<Owned, P> {}

// These take any trait object, so that one which lacks `Any` is reported once, elsewhere.
#[inline(always)]
pub fn shared<P, T: ?Sized>(value: &T) -> Argument<Shared<'_>, P> {
    Argument(Shared(Wide::of(value), PhantomData), PhantomData)
}

#[inline(always)]
pub fn exclusive<P, T: ?Sized>(value: &mut T) -> Argument<Exclusive<'_>, P> {
    Argument(Exclusive(Wide::of(&raw mut *value), PhantomData), PhantomData)
}

#[inline(always)]
pub fn owned<P, T: ?Sized>(value: Box<T>) -> Argument<Owned, P> {
    Argument(Owned::new(value), PhantomData)
}

#[inline(always)]
pub fn peek<T: ?Sized>(value: &T) -> Wide {
    Wide::of(value)
}

impl Found {
    #[inline(always)]
    pub(super) fn new(argument: Wide, step: Step, position: usize) -> Self {
        // SAFETY: the offset is that of a field of the argument, or zero.
        let data = unsafe { argument.data.byte_add(step.offset(position)) };
        Self { at: Wide { data, ..argument }, meta: step.meta(position) }
    }
}

impl<H: Hold, P: Place> Argument<H, P> {
    #[inline(always)]
    pub fn pointer(&mut self) -> &mut Wide {
        self.0.pointer()
    }

    /// Tells `next_method!()` where the whole argument is.
    #[inline(always)]
    pub fn __note<const N: usize>(mut self, frame: &mut Frame<N>) -> Self {
        frame.arguments[P::INDEX] = *self.pointer();
        self
    }
}

impl<'a, P: Place> Argument<Shared<'a>, P> {
    #[inline(always)]
    pub fn __narrow<T: FromShared<'a, Form, P::Threads>, Form>(self, step: Step) -> T {
        // SAFETY: promises 1 and 2 of the module.
        unsafe { T::take(Found::new(self.0.0, step, P::INDEX)) }
    }

    pub fn __copy<T: FromShared<'a, Form, P::Threads>, Form>(self, step: Step) -> (T, Self) {
        (Self(Shared(self.0.0, PhantomData), PhantomData).__narrow(step), self)
    }
}

impl<'a, P: Place> Argument<Exclusive<'a>, P> {
    #[inline(always)]
    pub fn __narrow<T: FromExclusive<'a, Form, P::Threads>, Form>(self, step: Step) -> T {
        // SAFETY: promises 1 and 2 of the module.
        unsafe { T::take(Found::new(self.0.0, step, P::INDEX)) }
    }

    pub fn __copy<T: Cloned<Form>, Form>(self, step: Step) -> (T, Self) {
        // SAFETY: promises 1 and 2 of the module.
        (unsafe { T::take(Found::new(self.0.0, step, P::INDEX)) }, self)
    }
}

impl<P: Place> Argument<Owned, P> {
    #[inline(always)]
    pub fn __narrow<T: FromOwned<Form, P::Threads>, Form>(self, step: Step) -> T {
        let found = Found::new(ManuallyDrop::new(self).0.0, step, P::INDEX);
        // SAFETY: promises 1 and 2 of the module, and `self` no longer frees the box.
        unsafe { T::take(found) }
    }

    pub fn __copy<T: Cloned<Form>, Form>(self, step: Step) -> (T, Self) {
        // SAFETY: promises 1 and 2 of the module.
        (unsafe { T::take(Found::new(self.0.0, step, P::INDEX)) }, self)
    }
}

/// What a thunk does with a parameter that is not dispatched.
pub trait PassThrough: Sized {
    #[inline(always)]
    fn __narrow<T: Declared<Self>, Form>(self, _: Step) -> T {
        T::from_declared(self)
    }

    #[inline(always)]
    fn __copy<T: Declared<Self>, Form>(self, _: Step) -> (T, Self)
    where
        Self: Copied,
    {
        (T::from_declared(self.copied()), self)
    }

    #[inline(always)]
    fn __note<const N: usize>(self, _: &mut Frame<N>) -> Self {
        self
    }
}

impl<T> PassThrough for T {}

#[diagnostic::on_unimplemented(
    message = "this parameter is `{Self}`, but the dispatcher declares it as `{D}`",
    label = "expected `{D}`",
    note = "a parameter that is not dispatched has the same type in every method"
)]
pub trait Declared<D> {
    fn from_declared(value: D) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T> Declared<T> for T {
    #[inline(always)]
    fn from_declared(value: T) -> T {
        value
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T: ?Sized> Declared<&'a mut T> for &'a T {
    #[inline(always)]
    fn from_declared(value: &'a mut T) -> &'a T {
        value
    }
}

#[diagnostic::on_unimplemented(
    message = "a `before` or `after` method gets a clone of this argument, and `{Self}` is not `Clone`",
    label = "needs `Clone`",
    note = "implement `Clone`, or let the dispatcher take a reference"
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

/// The roles that borrow an argument and pass it on.
pub struct Before;
pub struct After;

/// Lends an argument that is needed again.
#[diagnostic::on_unimplemented(
    message = "this method cannot borrow an argument that its dispatcher takes by value",
    label = "take it as the dispatcher does, to get a clone",
    note = "only a `before` method can borrow a dispatched `Box`: the primary method consumes it"
)]
pub trait Lend<'s, Role> {
    type Loan;

    fn lend(&'s mut self) -> Self::Loan;
}

#[diagnostic::do_not_recommend]
impl<'a, T: ?Sized, Role> Lend<'_, Role> for &'a T {
    type Loan = &'a T;

    #[inline(always)]
    fn lend(&mut self) -> &'a T {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<'s, T: ?Sized + 's, Role> Lend<'s, Role> for &mut T {
    type Loan = &'s mut T;

    #[inline(always)]
    fn lend(&'s mut self) -> &'s mut T {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<P, Role> Lend<'_, Role> for Argument<Shared<'_>, P> {
    type Loan = Self;

    #[inline(always)]
    fn lend(&mut self) -> Self {
        Self(Shared(self.0.0, PhantomData), PhantomData)
    }
}

#[diagnostic::do_not_recommend]
impl<'s, P, Role> Lend<'s, Role> for Argument<Exclusive<'_>, P> {
    type Loan = Argument<Exclusive<'s>, P>;

    #[inline(always)]
    fn lend(&'s mut self) -> Self::Loan {
        Argument(Exclusive(self.0.0, PhantomData), PhantomData)
    }
}

#[diagnostic::do_not_recommend]
impl<'s, P> Lend<'s, Before> for Argument<Owned, P> {
    type Loan = Argument<Shared<'s>, P>;

    #[inline(always)]
    fn lend(&'s mut self) -> Self::Loan {
        Argument(Shared(self.0.0, PhantomData), PhantomData)
    }
}
