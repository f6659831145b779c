//! What a macro guesses about a method's parameter from its syntax, and the traits by which rustc
//! says whether the guess is right.
//!
//! A guess is called a hint. That for `&Square` is `Borrow(Concrete)`: the outer part is about the shape
//! of the parameter, and the inner one about its class.
//!
//! Trusted: a hint gives a vtable or a bare class only where rustc has proved it.

use super::declared_form::Markers;
use super::opener::{Counted, Enum, ErrorObject, Exact, Generic, Object};
use crate::dispatch::hierarchy::{AutoTraits, Class};
use crate::dispatch::raw::erased::fat_ptr::any_vtable;
use crate::dispatch::raw::erased::pointers::VTablePtr;
use crate::dispatch::raw::erased::runtime_type::known::ErrorType;
use core::any::Any;
use core::error::Error;
use core::marker::PhantomData;
use std::boxed::Box;

/// A reference that borrows the argument.
pub struct Borrow<K>(pub K);
/// A `Box`.
pub struct Boxed<K>(pub K);
/// Anything else.
pub struct Value<K>(pub K);

/// A sized type.
pub struct Concrete;
/// A trait object, or whatever an alias hides.
pub struct Unsized;
/// `str`.
pub struct Str;
/// An `Rc` or an `Arc` behind a reference.
pub struct Pointing;
/// No argument has this class.
pub struct Unfit;
/// `T` is `Bare` with these auto traits.
pub struct WithAutoTraits<T: ?Sized, Bare: ?Sized, const SEND: bool, const SYNC: bool>(
    PhantomData<fn(&T) -> &Bare>,
);

/// rustc casts a pointer to this only from one with the very same vtable. No coercion leads here.
pub struct SameVTable<T: ?Sized>(T);

/// `_cast` is `|pointer| pointer as _`.
#[inline]
pub fn with_auto_traits<T: ?Sized, Bare: ?Sized, const SEND: bool, const SYNC: bool>(
    _cast: fn(*const T) -> *const SameVTable<Bare>,
) -> WithAutoTraits<T, Bare, SEND, SYNC> {
    WithAutoTraits(PhantomData)
}

/// The declared auto traits include those that a method asks for.
pub trait Promises<Demanded> {}
impl<const SEND: bool, const SYNC: bool> Promises<Markers<false, false>> for Markers<SEND, SYNC> {}
impl<const SYNC: bool> Promises<Markers<true, false>> for Markers<true, SYNC> {}
impl<const SEND: bool> Promises<Markers<false, true>> for Markers<SEND, true> {}
impl Promises<Markers<true, true>> for Markers<true, true> {}

/// A trait object's class without its auto traits, and those.
pub type Bare = (fn() -> Class, AutoTraits);

/// This hint is right about the class `T`.
pub trait Describes<T: ?Sized> {
    /// The auto traits that `T` spells out.
    type Markers;

    const BARE: Option<Bare> = None;
    /// Where this is false, the thunk is spared a comparison of `T` with `str`.
    const MAY_BE_TEXT: bool = true;

    /// Its vtable as `dyn Any`.
    fn as_any() -> Option<VTablePtr> {
        None
    }
}

impl<T: Any> Describes<T> for Concrete {
    type Markers = Markers<false, false>;

    const MAY_BE_TEXT: bool = false;

    fn as_any() -> Option<VTablePtr> {
        Some(any_vtable::<T>())
    }
}

impl<T: Any> Describes<T> for Pointing {
    type Markers = Markers<false, false>;

    fn as_any() -> Option<VTablePtr> {
        Some(any_vtable::<T>())
    }
}

impl<T: ?Sized> Describes<T> for Unsized {
    type Markers = Markers<false, false>;
}

/// No declaration promises these markers, so the parameter gets one error.
impl<T: ?Sized> Describes<T> for Unfit {
    type Markers = Self;
}

impl Describes<str> for Str {
    type Markers = Markers<false, false>;
}

impl<T: ?Sized, B: ?Sized + 'static, const SEND: bool, const SYNC: bool> Describes<T>
    for WithAutoTraits<T, B, SEND, SYNC>
{
    type Markers = Markers<SEND, SYNC>;

    const BARE: Option<Bare> = Some((Class::of::<B>, AutoTraits { send: SEND, sync: SYNC }));
}

/// Every hint but that at `str`, which cannot be lent mutably.
pub trait NotStr {}
impl NotStr for Concrete {}
impl NotStr for Pointing {}
impl NotStr for Unsized {}
impl<T: ?Sized, Bare: ?Sized, const SEND: bool, const SYNC: bool> NotStr
    for WithAutoTraits<T, Bare, SEND, SYNC>
{
}

/// Every hint but that at an `Rc` or an `Arc`.
pub trait NotPointing {}
impl NotPointing for Concrete {}
impl NotPointing for Unsized {}
impl NotPointing for Str {}
impl<T: ?Sized, Bare: ?Sized, const SEND: bool, const SYNC: bool> NotPointing
    for WithAutoTraits<T, Bare, SEND, SYNC>
{
}

/// An argument of this kind, declared to point to a `Target`, can be of the class `T`.
#[diagnostic::on_unimplemented(
    message = "no argument of this dispatcher can be a `{T}`",
    label = "this method would never run",
    note = "under `&Rc<dyn T>` a method takes `&Class`, or the declared type",
    note = "under `dyn Error` a method's type implements `Error`; where the declaration names its type parameter twice, a method takes a sized type"
)]
pub trait Admits<T: ?Sized, K, Target: ?Sized> {
    const ERROR_TYPE: Option<fn() -> ErrorType> = None;
}

impl<T: ?Sized, K, Target: ?Sized> Admits<T, K, Target> for Object {}
#[diagnostic::do_not_recommend]
impl<T: ?Sized, K: NotPointing, Target: ?Sized> Admits<T, K, Target> for Counted {}
#[diagnostic::do_not_recommend]
impl<T> Admits<T, Pointing, T> for Counted {}
impl<T: ?Sized, K, Target: ?Sized> Admits<T, K, Target> for Enum {}
impl<T: ?Sized, K, Target: ?Sized> Admits<T, K, Target> for Generic {}
#[diagnostic::do_not_recommend]
impl<T, K> Admits<T, K, T> for Exact {}
impl<T: ?Sized, Target: ?Sized> Admits<T, Unsized, Target> for ErrorObject {}
impl<T: ?Sized, Bare: ?Sized, const SEND: bool, const SYNC: bool, Target: ?Sized>
    Admits<T, WithAutoTraits<T, Bare, SEND, SYNC>, Target> for ErrorObject
{
}

#[diagnostic::do_not_recommend]
impl<T: Error + 'static, Target: ?Sized> Admits<T, Concrete, Target> for ErrorObject {
    const ERROR_TYPE: Option<fn() -> ErrorType> = Some(ErrorType::of::<T>);
}

#[diagnostic::do_not_recommend]
impl<T: Error + 'static, Target: ?Sized> Admits<T, Pointing, Target> for ErrorObject {
    const ERROR_TYPE: Option<fn() -> ErrorType> = Some(ErrorType::of::<T>);
}

/// A hint that takes the argument itself.
pub trait ByValue {}
impl<K> ByValue for Value<K> {}
impl<K> ByValue for Boxed<K> {}

/// The hint at a shape, to which a second probe adds the hint at the class.
pub trait ShapeHint {
    type With<K>;

    fn with<K>(class: K) -> Self::With<K>;
}

impl ShapeHint for Value<Unsized> {
    type With<K> = Value<K>;

    #[inline]
    fn with<K>(class: K) -> Value<K> {
        Value(class)
    }
}

impl ShapeHint for Boxed<Unsized> {
    type With<K> = Boxed<K>;

    #[inline]
    fn with<K>(class: K) -> Boxed<K> {
        Boxed(class)
    }
}

#[inline]
pub fn with_class<S: ShapeHint, K>(_shape: S, class: K) -> S::With<K> {
    S::with(class)
}

/// A `&str` that the method's result does not borrow from, so that a copy can go on in its place.
pub struct CopiedText;
/// One that the result may borrow from.
pub struct BorrowedText;

/// A class that a `before` or `after` method can get a clone of in a box.
pub trait CloneToBox: 'static {
    /// The hint at it.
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
