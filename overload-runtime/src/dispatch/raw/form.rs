//! The forms that a method's parameter can take, and how each is made from an argument.
//!
//! A macro sees a parameter's syntax but not the declaration, so it names the form and these
//! traits say whether the two fit.

use super::pointer::{Text, Wide, Word};
use crate::dispatch::class::Class;
use core::any::Any;
use core::marker::PhantomData;
use std::boxed::Box;

/// `&T`, `&mut T` or `Box<T>`, with the `Kind` of `T`.
pub struct Behind<K>(K);
/// Any other type: the value itself.
pub struct Value;
/// A form that no dispatched argument has.
pub struct Unfit;

pub struct Concrete;
/// A trait object: `Bare` with the marker traits `Needs`.
pub struct Object<Bare: ?Sized, Needs>(Needs, PhantomData<Bare>);
pub struct Str;

/// Whether a trait object is written with `+ Send` and with `+ Sync`.
pub struct Threads<const SEND: bool, const SYNC: bool>;

/// The declared marker traits include those that a method asks for.
pub trait Promises<Needs> {}
impl<const SEND: bool, const SYNC: bool> Promises<Threads<false, false>> for Threads<SEND, SYNC> {}
impl<const SYNC: bool> Promises<Threads<true, false>> for Threads<true, SYNC> {}
impl<const SEND: bool> Promises<Threads<false, true>> for Threads<SEND, true> {}
impl Promises<Threads<true, true>> for Threads<true, true> {}

/// `T` has the declared marker traits.
pub trait KeptBy<T: ?Sized> {}
impl<T: ?Sized> KeptBy<T> for Threads<false, false> {}
impl<T: ?Sized + Send> KeptBy<T> for Threads<true, false> {}
impl<T: ?Sized + Sync> KeptBy<T> for Threads<false, true> {}
impl<T: ?Sized + Send + Sync> KeptBy<T> for Threads<true, true> {}

/// Where a step found a parameter: the argument's address plus the offset, and the step's vtable.
#[derive(Clone, Copy)]
pub struct Found {
    pub(super) at: Wide,
    pub(super) meta: Word,
}

pub trait Kind<T: ?Sized> {
    type Needs;

    /// The class, and if it is concrete its vtable as `dyn Any`.
    fn describe() -> (Class, Option<Word>);

    /// # Safety
    /// `found` comes from a step that was planned for this class.
    unsafe fn locate(found: Found) -> *mut T;

    /// # Safety
    /// As for `locate`, and the caller gives up the box that holds the argument.
    unsafe fn unbox(found: Found) -> Box<T> {
        // SAFETY: the planner lets no owned argument go through a field, so this is the whole box.
        unsafe { Box::from_raw(Self::locate(found)) }
    }
}

/// A kind that can be borrowed mutably: not `str`, which a `&'static str` cannot give.
pub trait MutableKind {}
impl MutableKind for Concrete {}
impl<Bare: ?Sized, Needs> MutableKind for Object<Bare, Needs> {}

impl<T: Any> Kind<T> for Concrete {
    type Needs = Threads<false, false>;

    fn describe() -> (Class, Option<Word>) {
        (Class::of::<T>(), Some(Word::any::<T>()))
    }

    #[inline(always)]
    unsafe fn locate(found: Found) -> *mut T {
        found.at.data.cast()
    }
}

impl<T: ?Sized, Bare: ?Sized + 'static, Needs> Kind<T> for Object<Bare, Needs> {
    type Needs = Needs;

    fn describe() -> (Class, Option<Word>) {
        (Class::of::<Bare>(), None)
    }

    #[inline(always)]
    unsafe fn locate(found: Found) -> *mut T {
        // SAFETY: the step holds a vtable of `Bare`, and marker traits do not change a vtable.
        unsafe { Wide { meta: found.meta, ..found.at }.typed() }
    }
}

impl Kind<str> for Str {
    type Needs = Threads<false, false>;

    fn describe() -> (Class, Option<Word>) {
        (Class::of::<str>(), None)
    }

    #[inline(always)]
    unsafe fn locate(found: Found) -> *mut str {
        // SAFETY: for `str`, the step holds the `Text` of the value at this address.
        unsafe { ((*found.meta.0.cast::<Text>()).view)(found.at).cast_mut() }
    }

    unsafe fn unbox(found: Found) -> Box<str> {
        // SAFETY: as in `locate`.
        unsafe { ((*found.meta.0.cast::<Text>()).unbox)(found.at) }
    }
}

#[diagnostic::on_unimplemented(
    message = "a method cannot take `{Self}` where its dispatcher takes `&dyn`",
    label = "does not fit the declaration",
    note = "take `&T` for a sized `T` (so `&Vec<T>`, not `&[T]`), `&dyn Trait` or `&str`; the last two not through an alias",
    note = "`+ Send` and `+ Sync` need the same in the declaration, and a `Box<dyn _>` is dispatched by what it holds"
)]
pub trait FromShared<'a, Form, Declared> {
    /// # Safety
    /// `found` comes from a step that was planned for this class, and is borrowed for `'a`.
    unsafe fn take(found: Found) -> Self;
}

#[diagnostic::do_not_recommend]
impl<'a, T: ?Sized, K: Kind<T>, D: Promises<K::Needs>> FromShared<'a, Behind<K>, D> for &'a T {
    #[inline(always)]
    unsafe fn take(found: Found) -> Self {
        // SAFETY: passed on to the caller.
        unsafe { &*K::locate(found) }
    }
}

#[diagnostic::on_unimplemented(
    message = "a method cannot take `{Self}` where its dispatcher takes `&mut dyn`",
    label = "does not fit the declaration",
    note = "take `&mut T` for a sized `T` (so `&mut String`, not `&mut str`), `&mut dyn Trait`, or a shared reference",
    note = "`+ Send` and `+ Sync` need the same in the declaration, and a `Box<dyn _>` is dispatched by what it holds"
)]
pub trait FromExclusive<'a, Form, Declared> {
    /// # Safety
    /// `found` comes from a step that was planned for this class, and is borrowed uniquely for `'a`.
    unsafe fn take(found: Found) -> Self;
}

#[diagnostic::do_not_recommend]
impl<'a, T: ?Sized, K, D> FromExclusive<'a, Behind<K>, D> for &'a mut T
where
    K: Kind<T> + MutableKind,
    D: Promises<K::Needs>,
{
    #[inline(always)]
    unsafe fn take(found: Found) -> Self {
        // SAFETY: passed on to the caller.
        unsafe { &mut *K::locate(found) }
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T: ?Sized, K: Kind<T>, D: Promises<K::Needs>> FromExclusive<'a, Behind<K>, D> for &'a T {
    #[inline(always)]
    unsafe fn take(found: Found) -> Self {
        // SAFETY: passed on to the caller.
        unsafe { &*K::locate(found) }
    }
}

#[diagnostic::on_unimplemented(
    message = "a method cannot take `{Self}` where its dispatcher takes `Box<dyn _>`",
    label = "does not fit the declaration",
    note = "take `T` by value, `Box<T>`, `Box<dyn Trait>` or `Box<str>`; only a `before` method can borrow",
    note = "`+ Send` and `+ Sync` need the same in the declaration"
)]
pub trait FromOwned<Form, Declared> {
    /// # Safety
    /// `found` comes from a step that was planned for this class, and the caller gives up its box.
    unsafe fn take(found: Found) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: ?Sized, K: Kind<T>, D: Promises<K::Needs>> FromOwned<Behind<K>, D> for Box<T> {
    #[inline(always)]
    unsafe fn take(found: Found) -> Self {
        // SAFETY: passed on to the caller.
        unsafe { K::unbox(found) }
    }
}

#[diagnostic::do_not_recommend]
impl<T: Any, D> FromOwned<Value, D> for T {
    #[inline(always)]
    unsafe fn take(found: Found) -> Self {
        // SAFETY: passed on to the caller.
        *unsafe { <Concrete as Kind<T>>::unbox(found) }
    }
}

#[diagnostic::on_unimplemented(
    message = "this parameter gets a clone of the argument, and `{Self}` cannot be cloned",
    label = "needs `Clone`",
    note = "a `before` or `after` method, and an overload chosen at run time, do not get the argument itself: take a reference, or implement `Clone`"
)]
pub trait Cloned<Form> {
    /// # Safety
    /// `found` comes from a step that was planned for this class.
    unsafe fn take(found: Found) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Clone + Any> Cloned<Value> for T {
    unsafe fn take(found: Found) -> Self {
        // SAFETY: passed on to the caller.
        unsafe { &*found.at.data.cast::<T>() }.clone()
    }
}

#[diagnostic::do_not_recommend]
impl<T: ?Sized, K> Cloned<Behind<K>> for Box<T>
where
    K: Kind<T, Needs = Threads<false, false>>,
    T: CloneToBox,
{
    unsafe fn take(found: Found) -> Self {
        // SAFETY: passed on to the caller.
        unsafe { &*K::locate(found) }.clone_to_box()
    }
}

pub trait CloneToBox {
    fn clone_to_box(&self) -> Box<Self>;
}

impl<T: Clone> CloneToBox for T {
    fn clone_to_box(&self) -> Box<Self> {
        Box::new(self.clone())
    }
}

impl CloneToBox for str {
    fn clone_to_box(&self) -> Box<Self> {
        self.into()
    }
}
