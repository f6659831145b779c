//! The coercions of a plain call, as traits, so that they can choose an overload.
//!
//! Where one overload is left before an argument is read, rustc itself coerces that argument.
//! `How` is the path that inference finds through the impls; at most one succeeds.

use super::inference::Then;
use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

/// A mode: arguments keep their types.
pub enum AsIs {}

/// A mode: a reference may also be dereferenced, and one to an array become a slice.
pub enum Derefs {}

/// A mode: `&mut` may also become `&`, and a pointer a trait object. With `ANY_CLOSURE`, a closure
/// fits every parameter, as the type may be an alias of a function pointer.
pub enum Loose<const ANY_CLOSURE: bool = false> {}

/// A mode for before the arguments are read: only the [`Early`] ones count.
pub enum Preview {}

/// A mode: as [`Loose`], and an [`Inferred`] argument fits each [`Concrete`] parameter.
pub enum OrInferred {}

/// Stands for the type of an argument such as `None` or `text.into()`, which its parameter decides.
pub enum Inferred {}

/// A kind of argument: any expression but a closure.
pub enum Value {}

/// A kind of argument: a value that helps to find the type expected of a later argument.
pub enum Early {}

/// A kind of argument: a closure, which rustc reads last, once the overload is chosen.
pub enum Closure<const ARITY: usize> {}

/// A way to take an argument: a parameter that has none of the other ways.
pub enum Concrete {}

/// A way: `T` or `impl Trait`, which takes any argument as it is.
pub enum Whole {}

/// A way: `&T`, which takes a reference without dereferencing it.
pub enum Bare {}

/// The ways in which `&mut` becomes `&`.
pub trait Shares {}

impl Shares for Concrete {}
impl Shares for Bare {}
impl<Tag, const AT: usize> Shares for Object<Tag, AT> {}

/// A way: a function pointer, or a generic with an `Fn` bound.
pub enum Callable<const ARITY: usize> {}

/// A way: a pointer to a trait object, which `Tag` makes for its parameter `AT`.
pub struct Object<Tag, const AT: usize>(PhantomData<Tag>);

/// Implemented by an overload's tag, as only code that names a trait can make its object.
pub trait Unsizes<const AT: usize, A, T> {
    /// Coerces the pointer.
    fn unsize(argument: A) -> T;
}

/// In this mode, an argument of type `A` becomes a parameter of type `T`.
#[diagnostic::on_unimplemented(
    message = "mismatched types: expected `{T}`, found `{A}`",
    label = "in the arguments of this call"
)]
pub trait Converts<Kind, Way, A, T, How> {
    /// While rustc tests an overload, it keeps what a bound infers only if that bound names an
    /// associated type. Without this, a `T: Debug` would not learn what `T` is.
    type Done;
    /// Converts the argument.
    fn convert(argument: A) -> T;
}

macro_rules! conversions {
    ($([$($generics:tt)*] $mode:ty: $kind:ty, $way:ty, $from:ty => $to:ty, $how:ty
        $(where [$($bounds:tt)*])? = |$argument:pat_param| $value:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Converts<$kind, $way, $from, $to, $how> for $mode
        $(where $($bounds)*)?
        {
            type Done = ();

            #[inline(always)]
            fn convert($argument: $from) -> $to {
                $value
            }
        }
    )*};
}

/// A step of `How`.
pub struct By<const STEP: char, How = ()>(How);

conversions! {
    [W, T] AsIs: Value, W, T => T, () = |same| same;
    [W, T] Derefs: Value, W, T => T, () = |same| same;
    [W, T] AsIs: Early, W, T => T, () = |same| same;
    [W, A, T, H] Derefs: Early, W, A => T, H where [Derefs: Converts<Value, W, A, T, H, Done = ()>]
        = |value| <Derefs as Converts<Value, W, A, T, H>>::convert(value);
    [W, A, T, H, const C: bool] Loose<C>: Early, W, A => T, H
        where [Loose<C>: Converts<Value, W, A, T, H, Done = ()>]
        = |value| <Self as Converts<Value, W, A, T, H>>::convert(value);

    // `M` is `Derefs` once the target is known. An unknown one would be dereferenced without end.
    ['a, A: Deref<Target: Then<Derefs, Is = M>> + ?Sized, T: ?Sized, M, H]
        Derefs: Value, Concrete, &'a A => &'a T, By<'*', H>
        where [M: Converts<Value, Concrete, &'a A::Target, &'a T, H, Done = ()>]
        = |pointer| M::convert(&**pointer);
    ['a, A: DerefMut<Target: Then<Derefs, Is = M>> + ?Sized, T: ?Sized, M, H]
        Derefs: Value, Concrete, &'a mut A => &'a mut T, By<'*', H>
        where [M: Converts<Value, Concrete, &'a mut A::Target, &'a mut T, H, Done = ()>]
        = |pointer| M::convert(&mut **pointer);
    ['a, T, const N: usize] Derefs: Value, Concrete, &'a [T; N] => &'a [T], By<'['> = |array| array;
    ['a, T, const N: usize] Derefs: Value, Concrete, &'a mut [T; N] => &'a mut [T], By<'['>
        = |array| array;

    [W, A, T, H, const C: bool] Loose<C>: Value, W, A => T, By<'=', H>
        where [Derefs: Converts<Value, W, A, T, H, Done = ()>]
        = |value| <Derefs as Converts<Value, W, A, T, H>>::convert(value);
    ['a, W: Shares, A: ?Sized, T: ?Sized, H, const C: bool]
        Loose<C>: Value, W, &'a mut A => &'a T, By<'&', H>
        where [Loose<C>: Converts<Value, W, &'a A, &'a T, H, Done = ()>]
        = |exclusive| <Self as Converts<Value, W, &'a A, _, H>>::convert(exclusive);
    [T: ?Sized, const C: bool] Loose<C>: Value, Concrete, *mut T => *const T, By<'p'> = |raw| raw;
    ['a, T: ?Sized, const C: bool] Loose<C>: Value, Concrete, &'a T => *const T, By<'p'> = |it| it;
    ['a, T: ?Sized, const C: bool] Loose<C>: Value, Concrete, &'a mut T => *const T, By<'p'> = |it| it;
    ['a, T: ?Sized, const C: bool] Loose<C>: Value, Concrete, &'a mut T => *mut T, By<'p'> = |it| it;
    [Tag: Unsizes<AT, A, T>, const AT: usize, A, T, const C: bool]
        Loose<C>: Value, Object<Tag, AT>, A => T, By<'d'> = |pointer| Tag::unsize(pointer);

    [T, const N: usize] AsIs: Closure<N>, Callable<N>, T => T, () = |closure| closure;
    [T, const N: usize] Derefs: Closure<N>, Callable<N>, T => T, () = |closure| closure;
    [T, const N: usize] Loose<false>: Closure<N>, Callable<N>, T => T, () = |closure| closure;
    [T, const N: usize] Loose<false>: Closure<N>, Whole, T => T, () = |closure| closure;
    [W, T, const N: usize] Loose<true>: Closure<N>, W, T => T, () = |closure| closure;

    [W, T] Preview: Value, W, () => T, () = |()| unreachable!();
    [W, T, const N: usize] Preview: Closure<N>, W, () => T, () = |()| unreachable!();
    [W, A, T, H] Preview: Early, W, A => T, H where [Loose: Converts<Value, W, A, T, H, Done = ()>]
        = |_| unreachable!();
    [K, W, A, T, H] OrInferred: K, W, A => T, By<'=', H> where [Loose: Converts<K, W, A, T, H, Done = ()>]
        = |_| unreachable!();
    [K, T] OrInferred: K, Concrete, Inferred => T, () = |_| unreachable!();
    [K, W, T] Sole: K, W, T => T, () = |same| same;
}

/// A mode for a function without rivals: rustc knows each type to expect, and coerces.
pub enum Sole {}
