//! What the bodies that `#[delegate]` writes need.
//!
//! `Trait::method(&self.0)` is sure to run the trait's method, but unlike `self.0.method()` it does
//! not look through a `Box` or a lock's guard. [`search`] does that for it: method lookup walks
//! down a ladder of empty types, and stops at the first whose bounds hold.

use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

/// Implemented by a generated tag for each `T` that has the trait being forwarded.
pub trait Accepts<T: ?Sized> {}

/// Names a type by way of a lifetime.
pub trait Same<'any> {
    /// Always `Self`.
    type Type: ?Sized;
}

impl<T: ?Sized> Same<'_> for T {
    type Type = T;
}

/// The rung that goes through `DEPTH` pointers.
pub struct Rung<Tag, T: ?Sized, const DEPTH: u8>(PhantomData<fn(&Tag, &T)>);

/// The top of the ladder for a target.
#[inline(always)]
pub fn search<Tag, T: ?Sized>(_: &T) -> Rung<Tag, T, 0> {
    Rung(PhantomData)
}

type Pointee<T> = <T as Deref>::Target;

macro_rules! rung {
    ($depth:literal, [$($stars:tt)*] -> $found:ty, [$($shared:tt)*], [$($mutable:tt)*]) => {
        impl<Tag, T: ?Sized> Rung<Tag, T, $depth> where $($shared)* {
            #[inline(always)]
            pub fn __follow<'a>(&self, target: &'a T) -> &'a $found {
                &$($stars)* target
            }

            #[inline(always)]
            pub fn __follow_mut<'a>(&self, target: &'a mut T) -> &'a mut $found where $($mutable)* {
                &mut $($stars)* target
            }
        }
    };
}

rung!(0, [*] -> T, [Tag: Accepts<T>], []);
rung!(1, [**] -> Pointee<T>, [T: Deref, Tag: Accepts<Pointee<T>>], [T: DerefMut]);
rung!(
    2, [***] -> Pointee<Pointee<T>>,
    [T: Deref<Target: Deref>, Tag: Accepts<Pointee<Pointee<T>>>],
    [T: DerefMut<Target: DerefMut>]
);
// Nothing has the trait. The call gets the target itself, and rustc says what it lacks.
rung!(3, [*] -> T, [], []);

macro_rules! descend {
    ($($upper:literal to $lower:literal),*) => {$(
        impl<Tag, T: ?Sized> Deref for Rung<Tag, T, $upper> {
            type Target = Rung<Tag, T, $lower>;

            #[inline(always)]
            fn deref(&self) -> &Self::Target {
                &Rung(PhantomData)
            }
        }
    )*};
}

descend!(0 to 1, 1 to 2, 2 to 3);

/// Borrows a temporary. If that is a reference it is kept, with its whole lifetime.
pub trait Reborrow {
    /// `&value`.
    #[inline(always)]
    fn __shared(&self) -> &Self {
        self
    }

    /// `&mut value`.
    #[inline(always)]
    fn __mutable(&mut self) -> &mut Self {
        self
    }
}

impl<T: ?Sized> Reborrow for T {}

/// `function(value)`, in the order that lets a closure infer the type of its parameter.
#[inline(always)]
pub fn pipe<T, R>(value: T, function: impl FnOnce(T) -> R) -> R {
    function(value)
}
