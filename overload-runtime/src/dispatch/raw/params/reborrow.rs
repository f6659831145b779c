//! Showing an argument to a guard, or to a `before` or `after` method, and still passing it on.

use super::argument::{Argument, Passed, Target};
use super::declared_form::{Declared, Opens};
use super::param_kind::{Boxed, Concrete, Describes, Str, Value};
use super::signature::{At, PointsTo, Wanted, Wants};
use super::take::Same;
use crate::dispatch::raw::cache::call_target::{CacheEntry, CallTarget, Context};
use crate::dispatch::raw::erased::ownership::{ErasedPtr, InPlace, Owns, Pointer, Reads};
use crate::dispatch::resolution::{Access, DeclaredKind, Parameter, PointerMode};
use core::any::Any;
use core::marker::PhantomData;
use core::ops::Deref;
use std::boxed::Box;
use std::rc::Rc;
use std::sync::Arc;

impl<D, F: Declared<D>, const AT: usize> Argument<'_, D, F, AT> {
    /// What a guard sees of a reference or a box.
    #[inline]
    pub fn pointee<T: ?Sized + 'static, W: PointsTo<T, AT>>(&self, at: At<W>) -> &T {
        if W::IS_BOX {
            // SAFETY: facts 1 to 3, for the class `Box<T>`.
            return unsafe { &*Self::locate::<Box<T>>(self.held().wide, at.0) };
        }
        // SAFETY: facts 1 to 3.
        unsafe { &*Self::locate(self.held().wide, at.0) }
    }

    /// One more owner of a counted argument, and a loan of any other.
    #[inline]
    fn share(&self) -> ErasedPtr {
        // SAFETY: the argument is alive.
        unsafe { self.held().share() }
    }
}

impl<D, F, const AT: usize, C> Argument<'_, D, F, AT, C> {
    /// What a `before` or `after` method gets of an argument that it takes by value.
    #[inline]
    pub fn copy<P: Copied, Hint>(&self, _: Hint, at: At<<Self as Peeks<P, Hint>>::Wanted>) -> P
    where
        Self: Peeks<P, Hint>,
    {
        match self.show(at.0) {
            Peek::Lent(value) => value.copied(),
            Peek::Made(value) => value,
        }
    }

    /// What a guard sees of any other parameter.
    #[inline]
    pub fn value<P, Hint, W>(&self, _: Hint, at: At<W>) -> Peek<'_, P>
    where
        Self: Peeks<P, Hint>,
        W: Wants<<Self as Peeks<P, Hint>>::Class, AT>,
    {
        self.show(at.0)
    }
}

pub enum Peek<'a, P> {
    Lent(&'a P),
    Made(P),
}

impl<P> Deref for Peek<'_, P> {
    type Target = P;

    #[inline]
    fn deref(&self) -> &P {
        match self {
            Self::Lent(value) => value,
            Self::Made(value) => value,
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

    /// `row` was planned for `Self::Class`.
    fn show(&self, row: CacheEntry<Context>) -> Peek<'_, P>;
}

pub trait CloneToBox: 'static {
    type Class: Describes<Self>;

    fn clone_to_box(&self) -> Box<Self>;
}

impl<T: Clone + 'static> CloneToBox for T {
    type Class = Concrete;

    fn clone_to_box(&self) -> Box<Self> {
        Box::new(self.clone())
    }
}

impl CloneToBox for str {
    type Class = Str;

    fn clone_to_box(&self) -> Box<Self> {
        self.into()
    }
}

macro_rules! shows {
    ($([$($bounds:tt)*] $declared:ty => $shown:ty, $hint:ty, $class:ty, $need:ty, |$this:ident, $at:ident| $show:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, O: ?Sized, F: Declared<$declared, Carrier = C>, const AT: usize, C, K, $($bounds)*> Peeks<$shown, $hint>
            for Argument<'_, $declared, F, AT, C>
        {
            type Class = T;
            type Wanted = Wanted<T, $class, $need, F::Opener, Target<$declared, F>, AT>;

            #[inline]
            fn show(&self, row: CacheEntry<Context>) -> Peek<'_, $shown> {
                let ($this, $at) = (self, At::<Self::Wanted>(row, PhantomData));
                $show
            }
        }
    )*};
}

shows! {
    [T: Any] Box<O> => T, Value<K>, Concrete, Reads, |this, at| Peek::Lent(this.pointee::<T, _>(at));
    [T: Any] InPlace<'a, O> => T, Value<K>, Concrete, Reads, |this, at| Peek::Lent(this.pointee::<T, _>(at));
    [T: Any] &'a mut O => T, Value<K>, Concrete, Reads, |this, at| Peek::Lent(this.pointee::<T, _>(at));
    [T: ?Sized + CloneToBox] Box<O> => Box<T>, Boxed<K>, T::Class, Reads,
        |this, at| Peek::Made(this.pointee::<T, _>(at).clone_to_box());
    [T: ?Sized + 'static] &'a O => &'a T, Value<K>, K, Reads, |this, at| Peek::Made(this.again(at.0));
    [T: ?Sized + 'static] Rc<O> => Rc<T>, Value<K>, K, Owns, |this, at| Peek::Made(this.again(at.0));
    [T: ?Sized + 'static] Arc<O> => Arc<T>, Value<K>, K, Owns, |this, at| Peek::Made(this.again(at.0));
}

/// Where the declaration takes a `T` by value, a box is the argument itself, and not a pointer to it.
#[diagnostic::do_not_recommend]
impl<'a, O, F, const AT: usize, C, K, T> Peeks<Box<T>, Boxed<K>>
    for Argument<'_, InPlace<'a, O>, F, AT, C>
where
    O: ?Sized,
    F: Declared<InPlace<'a, O>, Carrier = C>,
    T: ?Sized + 'static,
{
    type Class = Box<T>;
    type Wanted = Wanted<Box<T>, Concrete, Reads, F::Opener, Target<InPlace<'a, O>, F>, AT>;

    #[inline]
    fn show(&self, row: CacheEntry<Context>) -> Peek<'_, Box<T>> {
        Peek::Lent(self.pointee::<Box<T>, _>(At::<Self::Wanted>(row, PhantomData)))
    }
}

impl<D, F: Declared<D>, const AT: usize> Argument<'_, D, F, AT> {
    /// A second pointer of the declared kind, which is a shared or a counted one.
    #[inline]
    fn again<P: Pointer<Target: 'static>>(&self, row: CacheEntry<Context>) -> P {
        let is_owned = |parameter: &Parameter| parameter.need == Access::Own;
        let method = CallTarget::new(row).context().method;
        let parameter = &method.signature[if method.is_swapped { 1 - AT } else { AT }];
        assert!(
            P::MODE == PointerMode::Shared || self.held().owner.is_some() && is_owned(parameter)
        );
        // SAFETY: facts 1 to 4. A step that gives ownership goes through no field.
        unsafe { P::from_raw(Self::locate(self.share().wide, row)) }
    }

    /// Whether it is an enum that a method has given another variant.
    #[inline]
    fn has_changed(&self) -> bool {
        let (may_change, wide) = (
            F::Opener::KIND == DeclaredKind::Enum && F::Pointer::MODE == PointerMode::Exclusive,
            self.held().wide,
        );
        may_change && Self::entered(wide) != wide
    }

    /// Checks an argument that was lent to a `before` method.
    #[inline]
    #[track_caller]
    pub fn recheck(&self) {
        assert!(
            !self.has_changed(),
            "a `before` method has changed the variant of an enum that other methods of the call were chosen by; \
             use `around`, whose `next_method!()` chooses again"
        );
    }

    /// Whether an `after` method still applies to it.
    #[inline]
    pub fn still_fits<W>(&self, at: At<W>) -> bool {
        !self.has_changed() || CallTarget::new(at.0).context().sees_enum >> AT & 1 == 1
    }
}

impl<T> Passed<T> {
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
}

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

/// The roles that borrow an argument and pass it on.
pub struct Before;
pub struct After;

/// Lends an argument that is needed again.
#[diagnostic::on_unimplemented(
    message = "this method cannot borrow an argument that its dispatcher takes by value",
    label = "take it as the dispatcher does, to get a clone",
    note = "only a `before` method can borrow a dispatched `Box` or value: the primary method consumes it"
)]
pub trait Reborrow<'s, Role> {
    type Loan;

    fn reborrow(&'s mut self) -> Self::Loan;
}

#[diagnostic::do_not_recommend]
impl<T: ?Sized, Role> Reborrow<'_, Role> for Passed<&T> {
    type Loan = Self;

    #[inline]
    fn reborrow(&mut self) -> Self {
        Passed(self.0)
    }
}

#[diagnostic::do_not_recommend]
impl<'s, T: ?Sized + 's, Role> Reborrow<'s, Role> for Passed<&mut T> {
    type Loan = Passed<&'s mut T>;

    #[inline]
    fn reborrow(&'s mut self) -> Self::Loan {
        Passed(self.0)
    }
}

macro_rules! lends {
    ($([$($role:ident)?] $to:ty: $declared:ty => $loan:ty, $call:lifetime;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, 'call, 's, O: ?Sized + 'static, F, const AT: usize, C, $($role)?> Reborrow<'s, $to>
            for Argument<'call, $declared, F, AT, C>
        where
            F: Declared<$declared, Carrier = C>,
        {
            type Loan = Argument<$call, $loan, F, AT, <$loan as Pointer>::Carrier>;

            #[inline]
            fn reborrow(&'s mut self) -> Self::Loan {
                Argument::new(self.share())
            }
        }
    )*};
}

lends! {
    [Role] Role: &'a O => &'a O, 'call;
    [Role] Role: &'a mut O => &'s mut O, 'call;
    [Role] Role: Rc<O> => Rc<O>, 'call;
    [Role] Role: Arc<O> => Arc<O>, 'call;
    [] Before: Box<O> => &'s O, 's;
    [] Before: InPlace<'a, O> => &'s O, 's;
}
