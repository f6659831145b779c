//! Whether one argument fits one parameter: the coercions of a plain call, as traits.
//!
//! rustc coerces an argument only if it knows the parameter's type, which it does not while several
//! overloads are left. So [`Converts`] repeats its rules. The answer depends on three things:
//!
//! - the *mode*, which says how much coercion this attempt allows;
//! - the *kind* of the argument, which `call!` reads from its tokens;
//! - the *way* in which the parameter takes an argument, which `#[overload]` reads from its type.

use super::inference::OnceKnown;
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

/// A mode for a function without other overloads. rustc knows each type to expect, and coerces.
pub enum OnlyFunction {}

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

/// The ways that let a `&mut` argument become a `&`.
pub trait AcceptsMutAsShared {}

impl AcceptsMutAsShared for Concrete {}
impl AcceptsMutAsShared for Bare {}
impl<Tag, const AT: usize> AcceptsMutAsShared for Object<Tag, AT> {}

/// A way: a function pointer, or a generic with an `Fn` bound.
pub enum Callable<const ARITY: usize> {}

/// A way: a pointer to a trait object, which `Tag` makes for its parameter `AT`.
pub struct Object<Tag, const AT: usize>(PhantomData<Tag>);

/// Implemented by an overload's tag, as only code that names a trait can make its object.
pub trait Unsizes<const AT: usize, A, T> {
    /// Coerces the pointer.
    fn unsize(argument: A) -> T;
}

/// In the mode `Self`, an argument of type `A` becomes a parameter of type `T`.
///
/// `How` is the path that inference finds through the impls; at most one succeeds.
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

/// Implements [`Converts`] once for each row:
///
/// ```text
/// [generics] Mode: Kind, Way, From => To, How where [bounds] = |argument| converted;
/// ```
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

/// One coercion in a `How`, and those that follow it.
///
/// `STEP` only keeps the impls apart: `*` dereferences, `[` makes a slice, `&` shares a `&mut`, `p`
/// makes a raw pointer, `d` makes a `dyn`, and `=` defers to a stricter mode.
pub struct By<const STEP: char, How = ()>(How);

conversions! {
    // The same type always fits.
    [Way, T] AsIs: Value, Way, T => T, () = |same| same;
    [Way, T] Derefs: Value, Way, T => T, () = |same| same;
    [Way, T] AsIs: Early, Way, T => T, () = |same| same;

    // Outside the preview, an early argument is an ordinary value.
    [Way, A, T, How] Derefs: Early, Way, A => T, How
        where [Derefs: Converts<Value, Way, A, T, How, Done = ()>]
        = |value| <Derefs as Converts<Value, Way, A, T, How>>::convert(value);
    [Way, A, T, How, const ANY: bool] Loose<ANY>: Early, Way, A => T, How
        where [Loose<ANY>: Converts<Value, Way, A, T, How, Done = ()>]
        = |value| <Self as Converts<Value, Way, A, T, How>>::convert(value);

    // Deref coercion. A target that is still unknown would be dereferenced without end, so the
    // recursion goes through `Mode`, which becomes `Derefs` once the target is known.
    ['a, A: Deref<Target: OnceKnown<Derefs, Is = Mode>> + ?Sized, T: ?Sized, Mode, How]
        Derefs: Value, Concrete, &'a A => &'a T, By<'*', How>
        where [Mode: Converts<Value, Concrete, &'a A::Target, &'a T, How, Done = ()>]
        = |pointer| Mode::convert(&**pointer);
    ['a, A: DerefMut<Target: OnceKnown<Derefs, Is = Mode>> + ?Sized, T: ?Sized, Mode, How]
        Derefs: Value, Concrete, &'a mut A => &'a mut T, By<'*', How>
        where [Mode: Converts<Value, Concrete, &'a mut A::Target, &'a mut T, How, Done = ()>]
        = |pointer| Mode::convert(&mut **pointer);

    // An array becomes a slice.
    ['a, T, const N: usize] Derefs: Value, Concrete, &'a [T; N] => &'a [T], By<'['> = |array| array;
    ['a, T, const N: usize] Derefs: Value, Concrete, &'a mut [T; N] => &'a mut [T], By<'['>
        = |array| array;

    // All of the above, and then `&mut` to `&`, raw pointers and trait objects.
    [Way, A, T, How, const ANY: bool] Loose<ANY>: Value, Way, A => T, By<'=', How>
        where [Derefs: Converts<Value, Way, A, T, How, Done = ()>]
        = |value| <Derefs as Converts<Value, Way, A, T, How>>::convert(value);
    ['a, Way: AcceptsMutAsShared, A: ?Sized, T: ?Sized, How, const ANY: bool]
        Loose<ANY>: Value, Way, &'a mut A => &'a T, By<'&', How>
        where [Loose<ANY>: Converts<Value, Way, &'a A, &'a T, How, Done = ()>]
        = |exclusive| <Self as Converts<Value, Way, &'a A, _, How>>::convert(exclusive);
    [T: ?Sized, const ANY: bool]
        Loose<ANY>: Value, Concrete, *mut T => *const T, By<'p'> = |raw| raw;
    ['a, T: ?Sized, const ANY: bool]
        Loose<ANY>: Value, Concrete, &'a T => *const T, By<'p'> = |pointer| pointer;
    ['a, T: ?Sized, const ANY: bool]
        Loose<ANY>: Value, Concrete, &'a mut T => *const T, By<'p'> = |pointer| pointer;
    ['a, T: ?Sized, const ANY: bool]
        Loose<ANY>: Value, Concrete, &'a mut T => *mut T, By<'p'> = |pointer| pointer;
    [Tag: Unsizes<AT, A, T>, const AT: usize, A, T, const ANY: bool]
        Loose<ANY>: Value, Object<Tag, AT>, A => T, By<'d'> = |pointer| Tag::unsize(pointer);

    // A closure has no type yet, so it fits by its number of parameters.
    [T, const N: usize] AsIs: Closure<N>, Callable<N>, T => T, () = |closure| closure;
    [T, const N: usize] Derefs: Closure<N>, Callable<N>, T => T, () = |closure| closure;
    [T, const N: usize] Loose<false>: Closure<N>, Callable<N>, T => T, () = |closure| closure;
    [T, const N: usize] Loose<false>: Closure<N>, Whole, T => T, () = |closure| closure;
    [Way, T, const N: usize] Loose<true>: Closure<N>, Way, T => T, () = |closure| closure;

    // These two modes only test, and never run. The preview sees `()` for what it passes over.
    [Way, T] Preview: Value, Way, () => T, () = |()| unreachable!();
    [Way, T, const N: usize] Preview: Closure<N>, Way, () => T, () = |()| unreachable!();
    [Way, A, T, How] Preview: Early, Way, A => T, How
        where [Loose: Converts<Value, Way, A, T, How, Done = ()>]
        = |_| unreachable!();
    [Kind, Way, A, T, How] OrInferred: Kind, Way, A => T, By<'=', How>
        where [Loose: Converts<Kind, Way, A, T, How, Done = ()>]
        = |_| unreachable!();
    [Kind, T] OrInferred: Kind, Concrete, Inferred => T, () = |_| unreachable!();

    // rustc has done any coercion already.
    [Kind, Way, T] OnlyFunction: Kind, Way, T => T, () = |same| same;
}
