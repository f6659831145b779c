//! Letting a guard look at an argument, or cloning it, and still passing it on.
#![allow(unsafe_code)]

mod seen;

use self::seen::Peek;
use super::argument::Argument;
use super::declared_form::{Declared, Pointee};
use super::param_kind::{Boxed, CloneToBox, Concrete, Value};
use super::pass_through::Copied;
use super::signature::{At, Owns, PointsTo, Reads, Wanted, Wants};
use crate::dispatch::raw::cache::call_target::CallTarget;
use crate::dispatch::raw::erased::ownership::{InPlace, Pointer};
use crate::dispatch::resolution::PointerMode;
use core::any::Any;
use std::boxed::Box;
use std::rc::Rc;
use std::sync::Arc;

impl<D, F: Declared<D>, const AT: usize> Argument<'_, D, F, AT> {
    /// What a guard sees of a reference or a box.
    #[inline]
    pub fn pointee<T: ?Sized + 'static, W: PointsTo<T, AT>>(&self, at: At<W>) -> &T {
        // SAFETY: `at` is for the class `Box<T>` or `T`, as `IS_BOX` says.
        unsafe { if W::IS_BOX { self.part::<Box<T>>(at.target()) } else { self.part(at.target()) } }
    }

    /// # Safety
    /// `target` was planned for this argument and for the class `T`.
    #[inline]
    unsafe fn part<T: ?Sized + 'static>(&self, target: CallTarget) -> &T {
        // SAFETY: passed on to the caller (facts 1 to 3).
        unsafe { &*Self::locate(self.erased().pointer, target) }
    }

    /// A second pointer of the declared kind, which is a shared or a counted one.
    ///
    /// # Safety
    /// `target` was planned for this argument, and for a parameter of the type `P`.
    #[inline]
    unsafe fn second_pointer<P: Pointer<Target: 'static>>(&self, target: CallTarget) -> P {
        assert!(P::MODE == PointerMode::Shared || self.erased().owner.is_some());
        // SAFETY: facts 1 to 4. The target of a counted pointer goes through no field, also for a guard.
        unsafe { P::from_raw(Self::locate(self.erased().share().pointer, target)) }
    }
}

impl<D, F, const AT: usize, C> Argument<'_, D, F, AT, C> {
    /// What a guard sees of any other parameter.
    #[inline]
    pub fn value<P, Hint, W>(&self, _: Hint, at: At<W>) -> Peek<'_, P>
    where
        Self: Peeks<P, Hint>,
        W: Wants<<Self as Peeks<P, Hint>>::Class, AT>,
    {
        // SAFETY: `at` is for that class.
        unsafe { self.peek(at.target()) }
    }

    /// What a `before` or `after` method gets of an argument that it takes by value.
    #[inline]
    pub fn copy<P: Copied, Hint>(&self, _: Hint, at: At<<Self as Peeks<P, Hint>>::Wanted>) -> P
    where
        Self: Peeks<P, Hint>,
    {
        // SAFETY: `at` is for the class in `Wanted`.
        match unsafe { self.peek(at.target()) } {
            Peek::Borrowed(value) => value.copied(),
            Peek::Owned(value) => value,
        }
    }
}

/// An argument that can be seen as a `P` and still be passed on.
#[diagnostic::on_unimplemented(
    message = "this parameter gets a clone of the argument, and a `{P}` cannot be made of it",
    label = "take a reference",
    note = "a `before` or `after` method, and an overload chosen at run time, do not get the argument itself"
)]
pub trait Peeks<P, Hint> {
    type Class: ?Sized;
    type Wanted;

    /// # Safety
    /// `target` was planned for this argument, and for a parameter of the class `Self::Class`.
    unsafe fn peek(&self, target: CallTarget) -> Peek<'_, P>;
}

// A row is: [generics] declared type => parameter, hint, class, hint at that class, access, how to peek.
macro_rules! peeks {
    ($(
        [$($bounds:tt)*] $declared:ty => $seen:ty, $hint:ty, $class:ty, $class_hint:ty, $access:ty,
        |$this:ident, $target:ident| $peek:expr;
    )*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, O: ?Sized, F: Declared<$declared, Carrier = C>, const AT: usize, C, K, $($bounds)*>
            Peeks<$seen, $hint> for Argument<'_, $declared, F, AT, C>
        {
            type Class = $class;
            type Wanted = Wanted<$class, $class_hint, $access, F::Opener, Pointee<$declared, F>, AT>;

            #[inline]
            unsafe fn peek(&self, $target: CallTarget) -> Peek<'_, $seen> {
                let $this = self;
                // SAFETY: passed on to the caller.
                unsafe { $peek }
            }
        }
    )*};
}

peeks! {
    [T: Any] Box<O> => T, Value<K>, T, Concrete, Reads,
        |this, target| Peek::Borrowed(this.part(target));
    [T: Any] InPlace<'a, O> => T, Value<K>, T, Concrete, Reads,
        |this, target| Peek::Borrowed(this.part(target));
    [T: Any] &'a mut O => T, Value<K>, T, Concrete, Reads,
        |this, target| Peek::Borrowed(this.part(target));
    [T: ?Sized + CloneToBox] Box<O> => Box<T>, Boxed<K>, T, T::Class, Reads,
        |this, target| Peek::Owned(this.part::<T>(target).clone_to_box());
    // Where the declaration takes a `T` by value, a box is the argument itself, and no pointer to it.
    [T: ?Sized + 'static] InPlace<'a, O> => Box<T>, Boxed<K>, Box<T>, Concrete, Reads,
        |this, target| Peek::Borrowed(this.part(target));
    [T: ?Sized + 'static] &'a O => &'a T, Value<K>, T, K, Reads,
        |this, target| Peek::Owned(this.second_pointer(target));
    [T: ?Sized + 'static] Rc<O> => Rc<T>, Value<K>, T, K, Owns,
        |this, target| Peek::Owned(this.second_pointer(target));
    [T: ?Sized + 'static] Arc<O> => Arc<T>, Value<K>, T, K, Owns,
        |this, target| Peek::Owned(this.second_pointer(target));
}
