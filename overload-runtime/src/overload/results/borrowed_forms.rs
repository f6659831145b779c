//! The owning types whose borrows reach a parameter of type `&str` or `&[T]`.
//!
//! A plain call chooses by exact types, so the macro adds impls for `&String`, `&Vec<T>` and their
//! like. It names them through this module, as the user's crate may lack `std`.

#[cfg(any(feature = "dispatch", feature = "caches"))]
pub use std::{boxed::Box, rc::Rc, string::String, sync::Arc, vec::Vec};
#[cfg(not(any(feature = "dispatch", feature = "caches")))]
pub use without_alloc::{LikeString, LikeVec, String, Vec};

/// Naming `alloc` would ask every program for an allocator. So `String` and `Vec` are types without
/// values here, and plain calls know the real ones by their traits.
#[cfg(not(any(feature = "dispatch", feature = "caches")))]
mod without_alloc {
    use core::convert::Infallible;
    use core::marker::PhantomData;
    use core::ops::{Add, Deref, DerefMut};

    /// The real `String`.
    pub trait LikeString: Deref<Target = str> {}

    impl<S> LikeString for S where
        S: Deref<Target = str> + for<'a> Add<&'a str, Output = S> + FromIterator<char>
    {
    }

    /// The real `Vec<T>`.
    pub trait LikeVec<T>: DerefMut<Target = [T]> {}

    impl<V: DerefMut<Target = [T]> + AsRef<V> + FromIterator<T>, T> LikeVec<T> for V {}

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

/// Keeps the first items where the standard library is there, and else the second.
#[doc(hidden)]
#[macro_export]
#[cfg(any(feature = "dispatch", feature = "caches"))]
macro_rules! __overload_if_std {
    ({ $($items:tt)* } $otherwise:tt) => { $($items)* };
}

#[doc(hidden)]
#[macro_export]
#[cfg(not(any(feature = "dispatch", feature = "caches")))]
macro_rules! __overload_if_std {
    ($with_std:tt { $($items:tt)* }) => { $($items)* };
}
