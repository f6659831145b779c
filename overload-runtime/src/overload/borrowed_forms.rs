//! The borrowed forms that reach a parameter of type `&str` or `&[T]`.

#[cfg(feature = "std")]
pub use std::{boxed::Box, rc::Rc, string::String, sync::Arc, vec::Vec};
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

/// Keeps items that name the standard library's pointers only where it is there.
#[doc(hidden)]
#[macro_export]
#[cfg(feature = "std")]
macro_rules! __overload_with_std {
    ($($items:tt)*) => { $($items)* };
}

#[doc(hidden)]
#[macro_export]
#[cfg(not(feature = "std"))]
macro_rules! __overload_with_std {
    ($($items:tt)*) => {};
}
