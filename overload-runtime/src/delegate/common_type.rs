//! Finds the type that a plain `match` would coerce its arms to, if there is one.
//!
//! ```text
//! let common = result_of(&|| first_arm(type_0).and(type_1).__join().and(type_2).__join());
//! with_type(common.or(type_1), value_1)
//! ```
//!
//! Each [`JoinProbe`] has `__join` only if its rule holds, and derefs to the next, so method lookup
//! stops at the first rule that does. The probes only choose a type, and never run. The coercion to
//! it is rustc's own, in the argument of [`with_type`].

use core::cell::{Ref, RefMut};
use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

/// Stands for the type `T`. It is `Send` whatever `T` is, as a future may hold it.
pub type Type<T> = PhantomData<fn() -> T>;

/// `value`, coerced to `T`. If `T` is not known yet, it becomes the type of `value`.
#[inline(always)]
pub const fn with_type<T>(_type: Type<T>, value: T) -> T {
    value
}

/// What is known of the arms so far. If `IS_SHARED`, they all coerce to `T`.
pub struct Common<T, const IS_SHARED: bool>(Type<T>);

/// The type of the first arm, to which the others are joined.
pub fn first_arm<T>(first: Type<T>) -> Common<T, true> {
    Common(first)
}

/// The result of `_probes`, which is not called, because a `const fn` could not do that.
#[inline(always)]
pub const fn result_of<T, const IS_SHARED: bool>(
    _probes: &impl FnOnce() -> Common<T, IS_SHARED>,
) -> Common<T, IS_SHARED> {
    Common(PhantomData)
}

impl<T, const IS_SHARED: bool> Common<T, IS_SHARED> {
    /// The first probe for one more arm.
    pub fn and<Next>(self, _next: Type<Next>) -> JoinProbe<T, Next, IS_SHARED, 0> {
        JoinProbe(PhantomData)
    }
}

impl<T> Common<T, true> {
    /// The type that all arms coerce to.
    #[inline(always)]
    pub const fn or<Own>(&self, _own: Type<Own>) -> Type<T> {
        PhantomData
    }
}

impl<T> Common<T, false> {
    /// The arm's own type, as there is none that all arms coerce to.
    #[inline(always)]
    pub const fn or<Own>(&self, own: Type<Own>) -> Type<Own> {
        own
    }
}

/// Tests the rule numbered `RULE` on `A`, the type of the earlier arms, and `B`, that of the next.
pub struct JoinProbe<A, B, const IS_SHARED: bool, const RULE: u8>(Type<(A, B)>);

// The first rule also settles what inference has left open, as in an arm `Default::default()`.
impl<T, const IS_SHARED: bool> JoinProbe<T, T, IS_SHARED, 0> {
    pub fn __join(&self) -> Common<T, IS_SHARED> {
        Common(PhantomData)
    }
}

/// Writes each rule's probe, and makes method lookup try it after the one before.
macro_rules! rules {
    ($($rule:literal: [$($bounds:tt)*] => $joined:ty,)*) => {$(
        impl<A, B, const IS_SHARED: bool> JoinProbe<A, B, IS_SHARED, $rule>
        where
            $($bounds)*
        {
            pub fn __join(&self) -> $joined {
                Common(PhantomData)
            }
        }

        impl<A, B, const IS_SHARED: bool> Deref for JoinProbe<A, B, IS_SHARED, { $rule - 1 }> {
            type Target = JoinProbe<A, B, IS_SHARED, $rule>;

            fn deref(&self) -> &Self::Target {
                &JoinProbe(PhantomData)
            }
        }
    )*};
}

rules! {
    1: [B: DerefsTo<A, 0>] => Common<A, IS_SHARED>,
    2: [B: DerefsTo<A, 1>] => Common<A, IS_SHARED>,
    3: [B: DerefsTo<A, 2>] => Common<A, IS_SHARED>,
    4: [B: DerefsTo<A, 3>] => Common<A, IS_SHARED>,
    5: [B: DerefsTo<A, 4>] => Common<A, IS_SHARED>,
    6: [A: DerefsTo<B, 0>] => Common<B, IS_SHARED>,
    7: [A: DerefsTo<B, 1>] => Common<B, IS_SHARED>,
    8: [A: DerefsTo<B, 2>] => Common<B, IS_SHARED>,
    9: [A: DerefsTo<B, 3>] => Common<B, IS_SHARED>,
    10: [A: DerefsTo<B, 4>] => Common<B, IS_SHARED>,
    11: [B: MayUnsize<A, From: ArrayOf<<B as MayUnsize<A>>::To>>] => Common<A, IS_SHARED>,
    12: [A: MayUnsize<B, From: ArrayOf<<A as MayUnsize<B>>::To>>] => Common<B, IS_SHARED>,
    // No bound on stable Rust says "is a trait object", or "coerces to one". So what is neither
    // sized nor a known slice is taken for a trait object, and rustc checks the coercion.
    13: [A: Deref<Target: Sized>, B: Deref<Target: Sized>] => Common<A, false>,
    14: [A: Deref<Target: Slice>] => Common<A, false>,
    15: [B: Deref<Target: Slice>] => Common<A, false>,
    16: [B: MayUnsize<A, From: Sized>] => Common<A, IS_SHARED>,
    17: [A: MayUnsize<B, From: Sized>] => Common<B, IS_SHARED>,
    18: [] => Common<A, false>,
}

/// A reference that coerces to the reference `To` by `DEPTH` calls of `deref` or `deref_mut`.
pub trait DerefsTo<To, const DEPTH: u8> {}

impl<T: ?Sized> DerefsTo<&T, 0> for &T {}
impl<T: ?Sized> DerefsTo<&T, 0> for &mut T {}
impl<T: ?Sized> DerefsTo<&mut T, 0> for &mut T {}

macro_rules! derefs_to {
    ($($depth:literal)*) => {$(
        impl<'a, T: ?Sized + Deref, To> DerefsTo<To, $depth> for &'a T
        where
            &'a T::Target: DerefsTo<To, { $depth - 1 }>,
        {
        }

        impl<'a, 'b, T: ?Sized, U: ?Sized> DerefsTo<&'b U, $depth> for &'a mut T
        where
            &'a T: DerefsTo<&'b U, $depth>,
        {
        }

        impl<'a, 'b, T: ?Sized + DerefMut, U: ?Sized> DerefsTo<&'b mut U, $depth> for &'a mut T
        where
            &'a mut T::Target: DerefsTo<&'b mut U, { $depth - 1 }>,
        {
        }
    )*};
}

derefs_to!(1 2 3 4);

/// A pointer that coerces to the pointer `Other`, if `From` unsizes to `To`.
pub trait MayUnsize<Other> {
    /// What this pointer points to.
    type From: ?Sized;
    /// What `Other` points to.
    type To: ?Sized;
}

macro_rules! may_unsize {
    ($($from:ty => $to:ty,)*) => {$(
        impl<T: ?Sized, U: ?Sized> MayUnsize<$to> for $from {
            type From = T;
            type To = U;
        }
    )*};
}

may_unsize! {
    &T => &U,
    &mut T => &U,
    &mut T => &mut U,
    Ref<'_, T> => Ref<'_, U>,
    RefMut<'_, T> => RefMut<'_, U>,
}

#[cfg(feature = "alloc")]
may_unsize! {
    alloc::boxed::Box<T> => alloc::boxed::Box<U>,
    alloc::rc::Rc<T> => alloc::rc::Rc<U>,
}

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
may_unsize! {
    alloc::sync::Arc<T> => alloc::sync::Arc<U>,
}

impl<P: MayUnsize<Q>, Q> MayUnsize<core::pin::Pin<Q>> for core::pin::Pin<P> {
    type From = P::From;
    type To = P::To;
}

/// An array that unsizes to the slice `S`.
pub trait ArrayOf<S: ?Sized> {}

impl<T, const N: usize> ArrayOf<[T]> for [T; N] {}

/// An unsized type that is known not to be a trait object.
pub trait Slice {}

impl<T> Slice for [T] {}
impl Slice for str {}
impl Slice for core::ffi::CStr {}
#[cfg(any(feature = "dispatch", feature = "caches"))]
impl Slice for std::ffi::OsStr {}
#[cfg(any(feature = "dispatch", feature = "caches"))]
impl Slice for std::path::Path {}
