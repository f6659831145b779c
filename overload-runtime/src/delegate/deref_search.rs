//! Finds the value that implements a delegated trait, behind up to two pointers.
//!
//! `Trait::method(&self.0)` is sure to run the trait's method. But unlike `self.0.method()`, it does
//! not look through a `Box` or a lock's guard. So `#[delegate]` writes the receiver as:
//!
//! ```text
//! search::<Tag, _>(target).__follow(target)
//! ```
//!
//! [`search`] returns the empty [`DerefProbe`] of depth 0, and each probe derefs to the next. A
//! probe has `__follow` only if the value at its depth implements the trait. Method lookup skips a
//! method whose impl's bounds fail, so it stops at the least depth that works.
//!
//! Here `T` is the type of the target. `Tag` is a generated type that stands for the trait, because
//! a trait cannot be a type parameter.

use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

/// Implemented by a generated `Tag` for each `T` that implements the delegated trait.
pub trait Accepts<T: ?Sized> {}

/// Spells `T` as `<T as Same<'any>>::Type`, so that a bound on it can stand under `for<'any>`.
///
/// The generated impl of [`Accepts`] needs this. With a plain `T: Trait` it would have to repeat the
/// trait's own `where` clause, which the macro cannot see.
pub trait Same<'any> {
    /// Always `Self`.
    type Type: ?Sized;
}

impl<T: ?Sized> Same<'_> for T {
    type Type = T;
}

/// Tests whether the value behind `DEPTH` pointers implements the trait. Depth 3 is the fallback.
pub struct DerefProbe<Tag, T: ?Sized, const DEPTH: u8>(PhantomData<fn(&Tag, &T)>);

/// The first probe for a target. The argument only gives its type.
#[inline(always)]
pub fn search<Tag, T: ?Sized>(_target: &T) -> DerefProbe<Tag, T, 0> {
    DerefProbe(PhantomData)
}

type Pointee<T> = <T as Deref>::Target;

/// Gives the probe of one depth its methods, which turn `&T` into `&$found`, and likewise `&mut T`.
macro_rules! follow_methods {
    (
        depth: $depth:literal,
        derefs: [$($derefs:tt)*],
        found: $found:ty,
        bounds: [$($bounds:tt)*],
        bounds_for_mut: [$($bounds_for_mut:tt)*],
    ) => {
        impl<Tag, T: ?Sized> DerefProbe<Tag, T, $depth>
        where
            $($bounds)*
        {
            #[inline(always)]
            pub fn __follow<'a>(&self, target: &'a T) -> &'a $found {
                &$($derefs)* target
            }

            #[inline(always)]
            pub fn __follow_mut<'a>(&self, target: &'a mut T) -> &'a mut $found
            where
                $($bounds_for_mut)*
            {
                &mut $($derefs)* target
            }
        }
    };
}

follow_methods! {
    depth: 0,
    derefs: [*],
    found: T,
    bounds: [Tag: Accepts<T>],
    bounds_for_mut: [],
}

follow_methods! {
    depth: 1,
    derefs: [**],
    found: Pointee<T>,
    bounds: [T: Deref, Tag: Accepts<Pointee<T>>],
    bounds_for_mut: [T: DerefMut],
}

follow_methods! {
    depth: 2,
    derefs: [***],
    found: Pointee<Pointee<T>>,
    bounds: [T: Deref<Target: Deref>, Tag: Accepts<Pointee<Pointee<T>>>],
    bounds_for_mut: [T: DerefMut<Target: DerefMut>],
}

// If no depth implements the trait, the error would be about a missing `__follow`. This fallback
// gives the call the target itself, so that rustc names the trait that the target lacks.
follow_methods! {
    depth: 3,
    derefs: [*],
    found: T,
    bounds: [],
    bounds_for_mut: [],
}

/// Makes method lookup try the probe of depth `$next` after that of `$depth`.
macro_rules! deref_to_next_probe {
    ($depth:literal => $next:literal) => {
        impl<Tag, T: ?Sized> Deref for DerefProbe<Tag, T, $depth> {
            type Target = DerefProbe<Tag, T, $next>;

            #[inline(always)]
            fn deref(&self) -> &Self::Target {
                &DerefProbe(PhantomData)
            }
        }
    };
}

deref_to_next_probe!(0 => 1);
deref_to_next_probe!(1 => 2);
deref_to_next_probe!(2 => 3);
