//! The borrowed forms that reach a parameter of type `&str` or `&[T]`.

#[cfg(feature = "std")]
pub use std::{string::String, vec::Vec};
#[cfg(not(feature = "std"))]
pub use without_alloc::{String, Vec};

/// Types with no values, so that the macros generate the same code whatever the features.
#[cfg(not(feature = "std"))]
mod without_alloc {
    use core::convert::Infallible;
    use core::marker::PhantomData;
    use core::ops::{Deref, DerefMut};

    /// Stands for `String`.
    pub enum String {}

    /// Stands for `Vec<T>`.
    pub struct Vec<T>(Infallible, PhantomData<T>);

    impl Deref for String {
        type Target = str;
        fn deref(&self) -> &str {
            match *self {}
        }
    }

    impl<T> Deref for Vec<T> {
        type Target = [T];
        fn deref(&self) -> &[T] {
            match self.0 {}
        }
    }

    impl<T> DerefMut for Vec<T> {
        fn deref_mut(&mut self) -> &mut [T] {
            match self.0 {}
        }
    }
}

/// How the argument of a call with keywords becomes the value of a parameter of type `T`.
#[diagnostic::on_unimplemented(
    message = "mismatched types: expected `{T}`, found `{Argument}`",
    label = "in the arguments of this call"
)]
pub trait Convert<Argument, T> {
    /// Converts the argument.
    fn convert(argument: Argument) -> T;
}

/// Takes `T` alone. rustc thus knows which type to expect, and coerces as in any call.
pub enum Exact {}

impl<T> Convert<T, T> for Exact {
    #[inline(always)]
    fn convert(argument: T) -> T {
        argument
    }
}

/// Takes a string or a slice in each of its forms, as the argument's type may choose the overload.
pub enum Viewed {}

macro_rules! views {
    ($([$($generics:tt)*] $argument:ty => $param:ty;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, $($generics)*> Convert<$argument, $param> for Viewed {
            #[inline(always)]
            fn convert(argument: $argument) -> $param {
                argument
            }
        }
    )*};
}

views! {
    [] &'a str => &'a str;
    [] &'a &str => &'a str;
    [] &'a String => &'a str;
    [T] &'a [T] => &'a [T];
    [T] &'a Vec<T> => &'a [T];
    [T, const N: usize] &'a [T; N] => &'a [T];
    [T] &'a mut [T] => &'a mut [T];
    [T] &'a mut Vec<T> => &'a mut [T];
    [T, const N: usize] &'a mut [T; N] => &'a mut [T];
}
