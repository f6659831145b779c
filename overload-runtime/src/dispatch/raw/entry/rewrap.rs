//! Which parameters `next_method!()` can turn back into a declared pointer.
//!
//! Trusted: these traits hold only where the parameter has all that the declared type promises (fact 4).
//! The type parameters are those of `params`.

use crate::dispatch::raw::erased::ownership::{InPlace, Pointer};
use crate::dispatch::raw::params::opener::{Counted, Enum, ErrorObject, Exact, Generic, Object};
use crate::dispatch::raw::params::param_kind::{
    Borrow, Boxed, ByValue, Concrete, Describes, NotStr, Str, Value,
};
use core::any::Any;
use core::marker::PhantomData;
use core::mem::ManuallyDrop;
use core::ops::Deref;
use std::boxed::Box;
use std::rc::Rc;
use std::sync::Arc;

/// The declared pointer `Self` can be made of a `P` again. A borrow lasts for `'call`, and `'slot`
/// is the lifetime of room for a value.
pub trait Rewrap<'call, 'slot, P, Hint> {
    /// The pointer that the parameter goes on in.
    type Via: Pointer<Target: 'static>;
    /// The hint at the class that it points to.
    type Class: Describes<<Self::Via as Deref>::Target>;
    type Slot;

    fn rewrap(value: P, slot: &'slot mut Option<Self::Slot>) -> Self::Via;
}

// A row is: [further bounds on the hint] declared type: parameter, hint.
macro_rules! goes_on_as_it_is {
    ($([$($bounds:tt)*] $declared:ty: $taken:ty, $hint:ty;)*) => {$(
        impl<'a, 'call, O: ?Sized, T: ?Sized + 'static, K: Describes<T> $($bounds)*>
            Rewrap<'call, '_, $taken, $hint> for $declared
        {
            type Via = $taken;
            type Class = K;
            type Slot = ();

            #[inline]
            fn rewrap(value: $taken, _: &mut Option<()>) -> $taken {
                value
            }
        }
    )*};
}

goes_on_as_it_is! {
    [] &'a O: &'a T, Borrow<K>;
    [] &'a O: &'a T, Value<K>;
    [+ NotStr] &'a mut O: &'a mut T, Borrow<K>;
    [+ NotStr] &'a mut O: &'a mut T, Value<K>;
    [+ NotStr] Box<O>: Box<T>, Boxed<K>;
    [] Rc<O>: Rc<T>, Value<K>;
    [] Arc<O>: Arc<T>, Value<K>;
    [] Rc<O>: &'call T, Borrow<K>;
    [] Arc<O>: &'call T, Borrow<K>;
    [] InPlace<'call, O>: &'call T, Borrow<K>;
}

/// A value that was taken out of its box goes into a new one.
impl<O: ?Sized, T: Any, K> Rewrap<'_, '_, T, Value<K>> for Box<O> {
    type Via = Box<T>;
    type Class = Concrete;
    type Slot = ();

    #[inline]
    fn rewrap(value: T, _: &mut Option<()>) -> Box<T> {
        Box::new(value)
    }
}

/// A `str` is no `dyn Any`, but its box is.
impl<O: ?Sized> Rewrap<'_, '_, Box<str>, Boxed<Str>> for Box<O> {
    type Via = Box<Box<str>>;
    type Class = Concrete;
    type Slot = ();

    #[inline]
    fn rewrap(value: Box<str>, _: &mut Option<()>) -> Box<Box<str>> {
        Box::new(value)
    }
}

impl<'call, O: ?Sized, T: Any, Hint: ByValue> Rewrap<'call, 'call, T, Hint> for InPlace<'call, O> {
    type Via = InPlace<'call, T>;
    type Class = Concrete;
    type Slot = ManuallyDrop<T>;

    #[inline]
    fn rewrap(value: T, slot: &'call mut Option<ManuallyDrop<T>>) -> Self::Via {
        InPlace::new(value, slot, |same| same)
    }
}

/// The roles that can call `next_method!()`.
pub struct Primary;
pub struct Around;

/// An `around` method goes on to methods for any part of the argument. Where nothing else may
/// point to it, the method must hold all of it, which only the declared type guarantees.
pub trait Covers<Via, Declared: ?Sized> {}
impl<Via, Declared: ?Sized> Covers<Via, Declared> for Primary {}
impl<Declared: ?Sized> Covers<&mut Declared, Declared> for Around {}
impl<T: ?Sized, Declared: ?Sized> Covers<&T, Declared> for Around {}
impl<T: ?Sized, Declared: ?Sized> Covers<Box<T>, Declared> for Around {}
impl<T: ?Sized, Declared: ?Sized> Covers<Rc<T>, Declared> for Around {}
impl<T: ?Sized, Declared: ?Sized> Covers<Arc<T>, Declared> for Around {}
impl<T: ?Sized, Declared: ?Sized> Covers<InPlace<'_, T>, Declared> for Around {}

/// An argument of this kind can go on as a `T`. A type parameter that keeps its type can only as that.
pub trait CanGoOnAs<T: ?Sized, Declared: ?Sized> {}
impl<T> CanGoOnAs<T, T> for Exact {}
impl<T: ?Sized, Declared: ?Sized> CanGoOnAs<T, Declared> for Object {}
impl<T: ?Sized, Declared: ?Sized> CanGoOnAs<T, Declared> for ErrorObject {}
impl<T: ?Sized, Declared: ?Sized> CanGoOnAs<T, Declared> for Generic {}
impl<T: ?Sized, Declared: ?Sized> CanGoOnAs<T, Declared> for Counted {}
impl<T: ?Sized, Declared: ?Sized> CanGoOnAs<T, Declared> for Enum {}

/// The type of a parameter. An argument in its place lives no longer than it does (fact 6).
pub struct ParameterType<T>(PhantomData<fn() -> T>);

impl<T> Clone for ParameterType<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for ParameterType<T> {}

impl<T> ParameterType<T> {
    #[inline]
    pub fn new(_: &T) -> Self {
        Self(PhantomData)
    }

    #[inline]
    pub fn same_type(self, value: T) -> T {
        value
    }
}
