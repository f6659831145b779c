//! Asking rustc about a type that a macro has only the tokens of.
//!
//! An inherent item of [`Probe`] is found where its bounds hold, and else that of [`ProbeDefaults`].
//! A user's trait with an item of the same name makes the default ambiguous, so it cannot answer.
//!
//! Trusted: `IS_SEND`, `IS_THREAD_SAFE`, `ERROR_TYPE` and `AS_ANY`. The other answers are only hints.

use crate::dispatch::raw::erased::fat_ptr::is_fat;
use crate::dispatch::raw::erased::ownership::Pointer;
use crate::dispatch::raw::erased::runtime_type::known::{AnyVTable, ErrorType};
use crate::dispatch::raw::params::declared_form::Form;
use crate::dispatch::raw::params::opener::{Counted, Enum, ErrorObject, Object};
use crate::dispatch::raw::params::param_kind::{
    BorrowedText, Boxed, Concrete, CopiedText, Str, Unfit, Unsized, Value,
};
use crate::dispatch::resolution::{DeclaredKind, PointerMode};
use crate::sealed::private::AnyVariants;
use core::error::Error;
use core::marker::PhantomData;
use std::boxed::Box;
use std::ffi::{CStr, OsStr};
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

pub struct Probe<T: ?Sized>(PhantomData<T>);

pub trait ProbeDefaults {
    const IS_SEND: bool = false;
    const IS_THREAD_SAFE: bool = false;
    const ERROR_TYPE: Option<fn() -> ErrorType> = None;
    const AS_ANY: Option<fn() -> AnyVTable> = None;
    const HINT: Value<Unsized> = Value(Unsized);
    const POINTEE: Unsized = Unsized;
    const TEXT: BorrowedText = BorrowedText;
    const CLASS: Unsized = Unsized;
    const MODE: Option<(PointerMode, bool)> = None;
    const SPECIAL: Option<(DeclaredKind, bool)> = None;
    const POINTS_TO_SEND: bool = false;
    const POINTS_TO_SYNC: bool = false;
}

impl<T: ?Sized> ProbeDefaults for Probe<T> {}

impl<T: ?Sized + Send> Probe<T> {
    pub const IS_SEND: bool = true;
}

impl<T: Send + Sync> Probe<T> {
    pub const IS_THREAD_SAFE: bool = true;
}

impl<T: Error + 'static> Probe<T> {
    pub const ERROR_TYPE: Option<fn() -> ErrorType> = Some(ErrorType::of::<T>);
}

impl<T: 'static> Probe<T> {
    pub const AS_ANY: Option<fn() -> AnyVTable> = Some(AnyVTable::of::<T>);
}

impl<T: ?Sized> Probe<Box<T>> {
    /// The hint at the shape of a parameter that is only a name, and may be an alias.
    pub const HINT: Boxed<Unsized> = Boxed(Unsized);
}

impl<D: Pointer<Target: Error + Sized>> Probe<D> {
    /// The hint at the class behind an alias of a pointer. Under `dyn Error` a type is recognised only
    /// if its hint says that it is concrete.
    pub const POINTEE: Concrete = Concrete;
}

/// A function pointer whose result does not borrow from its argument.
pub trait LendsNothing {}
impl<R> LendsNothing for fn(&()) -> R {}

impl<F: LendsNothing> Probe<F> {
    /// `F` has the result of a method, in which a lifetime may hide, as in `Chars`.
    pub const TEXT: CopiedText = CopiedText;
}

macro_rules! classes {
    ($([$($generics:tt)*] $ty:ty: $hint:ident,)*) => {$(
        impl<$($generics)*> Probe<$ty> {
            /// The hint at a class that is only a name, and may be an alias.
            pub const CLASS: $hint = $hint;
        }
    )*};
}

classes!([T] T: Concrete, [] str: Str, [T] [T]: Unfit, [] Path: Unfit, [] OsStr: Unfit, [] CStr: Unfit,);

impl<D: Pointer> Probe<D> {
    /// Its mode, and whether it is a fat pointer.
    pub const MODE: Option<(PointerMode, bool)> = Some((D::MODE, is_fat::<D::Target>()));
}

impl<D: Pointer<Target: Special>> Probe<D> {
    /// The kind of what it points to, and whether that can be dispatched on.
    pub const SPECIAL: Option<(DeclaredKind, bool)> = Some((D::Target::KIND, D::Target::FITS));
}

impl<D: Pointer<Target: Send>> Probe<D> {
    pub const POINTS_TO_SEND: bool = true;
}

impl<D: Pointer<Target: Sync>> Probe<D> {
    pub const POINTS_TO_SYNC: bool = true;
}

/// What can be dispatched on without being a trait object that extends `Any`.
pub trait Special {
    const KIND: DeclaredKind;
    const FITS: bool = true;
}

macro_rules! special {
    ($([$($generics:tt)*] $ty:ty: $kind:ident, $fits:expr;)*) => {$(
        impl<$($generics)*> Special for $ty {
            const KIND: DeclaredKind = DeclaredKind::$kind;
            const FITS: bool = $fits;
        }
    )*};
}

special! {
    [] dyn Error + '_: Error, true;
    [] dyn Error + Send + '_: Error, true;
    [] dyn Error + Sync + '_: Error, true;
    [] dyn Error + Send + Sync + '_: Error, true;
    [T: ?Sized] Rc<T>: Counted, is_fat::<T>();
    [T: ?Sized] Arc<T>: Counted, is_fat::<T>();
    [E: AnyVariants] E: Enum, true;
}

/// The number of the [`Form`] of a declared type, from what [`Probe`] says of it.
#[track_caller]
pub const fn form(
    mode: Option<(PointerMode, bool)>,
    special: Option<(DeclaredKind, bool)>,
    send: bool,
    sync: bool,
) -> u8 {
    let markers = send as u8 + 2 * sync as u8;
    match (mode, special) {
        (Some((_, true)), None) => markers,
        (_, Some((DeclaredKind::Error, _))) => 4 + markers,
        // An `Arc` is `Send` only if what it holds has both markers.
        (Some((PointerMode::Shared, _)), Some((DeclaredKind::Counted, true))) => 8 + send as u8,
        (
            Some((PointerMode::Shared | PointerMode::Exclusive, _)),
            Some((DeclaredKind::Enum, _)),
        ) => 10,
        _ => panic!(
            "this type cannot be dispatched on. A dispatched parameter is `&dyn T`, `&mut dyn T`, `Box<dyn T>`, \
             `Rc<dyn T>` or `Arc<dyn T>`, where `T` extends `Any` or is `Error`; a reference to such an `Rc` or \
             `Arc`, but not of `Error`; a reference to a `#[class]` enum; or a type parameter. To pass this one through, \
             mark the parameters to dispatch on with `#[dispatch]`"
        ),
    }
}

/// A constant cannot be a type, so [`form`] gives a number, and [`Probed`] turns that into the form.
pub struct Number<const FORM: u8>;
pub type Probed<const FORM: u8> = <Number<FORM> as Numbered>::Form;

pub trait Numbered {
    type Form;
}

macro_rules! numbered {
    ($($number:literal $opener:ident $send:literal $sync:literal,)*) => {$(
        impl Numbered for Number<$number> {
            type Form = Form<$opener, $send, $sync>;
        }
    )*};
}

numbered! {
    0 Object false false, 1 Object true false, 2 Object false true, 3 Object true true,
    4 ErrorObject false false, 5 ErrorObject true false, 6 ErrorObject false true, 7 ErrorObject true true,
    8 Counted false false, 9 Counted true true, 10 Enum false false,
}

/// Makes a trait object `'static` without naming that lifetime.
pub type Static<Object> = Object;

/// `&Object`, with `'static` added to the trait object if the parameter is dispatched.
pub type StaticIf<const DISPATCHED: bool, Reference, Static> =
    <Flag<DISPATCHED> as Picks<Reference, Static>>::Pointee;

pub struct Flag<const SET: bool>;

pub trait Picks<Reference, Static: ?Sized> {
    type Pointee: ?Sized;
}

impl<Reference: core::ops::Deref, Static: ?Sized> Picks<Reference, Static> for Flag<false> {
    type Pointee = Reference::Target;
}

impl<Reference, Static: ?Sized> Picks<Reference, Static> for Flag<true> {
    type Pointee = Static;
}
