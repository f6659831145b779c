//! Casts for a `borrowed` dispatcher, whose type parameter need not be `'static`.
//!
//! Such a type can be compared only with its lifetimes ignored. That proves two types equal if one of
//! them has no lifetime in it, not even `'static`.
#![allow(unsafe_code)]

use crate::type_identity::type_id_ignoring_lifetimes;
use core::{any::TypeId, mem, num};

/// A class of a `borrowed` dispatcher.
///
/// # Safety
/// No other type differs from this one only in lifetimes.
#[diagnostic::on_unimplemented(
    message = "a `borrowed` dispatcher cannot go by `{Self}`, which may have a lifetime in it",
    label = "not known to be free of lifetimes",
    note = "a class may be a primitive, `str`, `NonZero`, a `#[class]` type without generics, or a slice, array, tuple, `Option` or `Result` of those; with the feature `alloc` also `String`, `Box`, `Vec` and `Arc`",
    note = "for any other class, remove `borrowed`, and declare `T: 'static` or `T: ?Sized + 'static`"
)]
pub unsafe trait LifetimeFree: 'static {}

// A row is: [generics] type.
macro_rules! lifetime_free {
    ($([$($generics:tt)*] $ty:ty;)*) => {$(
        #[diagnostic::do_not_recommend]
        // SAFETY: the type has no lifetime parameter, and each of its type parameters has this bound.
        unsafe impl<$($generics)*> LifetimeFree for $ty {}
    )*};
    (plain: $($ty:ty),*) => { lifetime_free!($([] $ty;)*); };
    (tuples:) => {};
    (tuples: $first:ident $($other:ident)*) => {
        lifetime_free!([$first: LifetimeFree, $($other: LifetimeFree),*] ($first, $($other),*););
        lifetime_free!(tuples: $($other)*);
    };
}

lifetime_free! { plain: (), bool, char, str, f32, f64 }
lifetime_free! { plain: i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize }
lifetime_free! { plain: num::NonZeroI8, num::NonZeroI16, num::NonZeroI32, num::NonZeroI64 }
lifetime_free! { plain: num::NonZeroU8, num::NonZeroU16, num::NonZeroU32, num::NonZeroU64 }
lifetime_free! { plain: num::NonZeroI128, num::NonZeroU128, num::NonZeroIsize, num::NonZeroUsize }
lifetime_free! { tuples: A B C D E F G H I J K L }
lifetime_free! {
    [T: LifetimeFree] [T];
    [T: LifetimeFree, const N: usize] [T; N];
    [T: LifetimeFree] Option<T>;
    [T: LifetimeFree, E: LifetimeFree] Result<T, E>;
}
#[cfg(feature = "alloc")]
lifetime_free! {
    [] alloc::string::String;
    [T: LifetimeFree + ?Sized] alloc::boxed::Box<T>;
    [T: LifetimeFree] alloc::vec::Vec<T>;
}
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
lifetime_free! { [T: LifetimeFree + ?Sized] alloc::sync::Arc<T>; }

/// Whether `T` and `Class` are one type.
#[inline(always)]
pub fn is_lifetime_free_class<T: ?Sized, Class: LifetimeFree + ?Sized>() -> bool {
    type_id_ignoring_lifetimes::<T>() == TypeId::of::<Class>()
}

/// As `retype`: makes of the `identity` function a `Cast` between two spellings of its type.
///
/// # Safety
/// If `has_classes`, each value that the cast is given is valid as the type that its result is used as.
#[inline(always)]
pub unsafe fn retype_borrowed<Identity: Copy + 'static, Cast>(
    has_classes: bool,
    identity: Identity,
) -> Cast {
    let is_same = has_classes && type_id_ignoring_lifetimes::<Cast>() == TypeId::of::<Identity>();
    assert!(is_same, "a method is chosen only for its own types");
    // SAFETY: the two types differ at most in lifetimes, for which the caller answers.
    unsafe { mem::transmute_copy(&identity) }
}
