//! The keys of a cache. A key is compared while borrowed, and made owned only to be stored, so that
//! a hit allocates nothing.
//!
//! A part of type `&str` must be stored as a `String`, and a `u32` as itself. But impls for `T` and
//! for `&T` would overlap. So each trait here has a *shape* parameter, which `#[wraps]` derives from
//! the function's signature, and which selects the impl.
//!
//! | Parameter | Meaning |
//! |---|---|
//! | `A` | the tuple of the function's arguments |
//! | `Shape` of a part | `Owned` or `Shared`; for a tuple, the tuple of its parts' shapes |
//! | `Shape` of a call | `(This, Args, Written)`: the shapes of `self`, of the arguments, and of a key written as `key = ..` |

use crate::decorators::arguments::Arguments;
use crate::wrapping::storage::passing::{Owned, Shared, for_tuples};
use core::{borrow::Borrow, hash::Hash};
use std::borrow::ToOwned;

/// A tuple of up to 12 arguments that a cache can use as its key.
///
/// Each is `Hash + Eq + Clone`, or a `&T` or `Option<&T>` where `T` is `Hash + Eq + ToOwned`. You
/// need this bound only on a decorator that hands its call to a caching one. `#[decorator]` fills in
/// `Shape`.
///
/// ```
/// use overload_runtime::decorators::{CacheKey, lru_cache};
/// use overload_runtime::{Call, decorator, wraps};
///
/// #[decorator]
/// fn small_cache<A: CacheKey, R: Clone + Send + 'static>(call: Call<(), A, R>) -> R {
///     lru_cache(call, 16)
/// }
///
/// #[wraps(small_cache)]
/// fn shout(text: &str) -> String {
///     text.to_uppercase()
/// }
///
/// assert_eq!(shout("hi"), "HI");
/// ```
#[diagnostic::on_unimplemented(
    message = "the arguments `{Self}` cannot be the key of a cache",
    label = "looks results up by the arguments",
    note = "a cached function takes up to 12 arguments, none of them `&mut`",
    note = "each must be `Hash + Eq + Clone + Send`, or a reference to such a value, a `str` or a slice"
)]
pub trait CacheKey<Shape = ()>: ArgumentKey<Shape, StoredKey: Send + 'static> {
    /// The tuple of the arguments in their owned forms.
    type Owned: Send + 'static;
}

#[diagnostic::do_not_recommend]
impl<A, This, Args, Written> CacheKey<(This, Args, Written)> for A
where
    A: KeyPart<Args, OwnedPart: Send + 'static> + OwnedTuple<Args, Tuple: Send + 'static>,
{
    type Owned = A::Tuple;
}

/// Arguments that make a key. Unlike with [`CacheKey`], the stored key need not be `Send`.
///
/// This is a supertrait of `CacheKey`, so its items are in the scope of a user's generic code. A short
/// name such as `Key` could clash with one from another of the user's bounds.
pub trait ArgumentKey<Shape>: KeyPart<Self::ShapeOfParts, OwnedPart = Self::StoredKey> {
    /// The `Args` of the call's shape.
    type ShapeOfParts;
    /// The owned key.
    type StoredKey;
}

impl<A: KeyPart<Args>, This, Args, Written> ArgumentKey<(This, Args, Written)> for A {
    type ShapeOfParts = Args;
    type StoredKey = A::OwnedPart;
}

/// The value of the keyword `key`, on a function with the arguments `A`.
///
/// It is either the default, [`Arguments`], or the key that the user wrote. `#[decorator]` knows this
/// trait by its name, and fills in `Shape`.
#[diagnostic::on_unimplemented(
    message = "this cannot be the key of a cache",
    label = "looks results up by `key = ..`, or else by the arguments `{A}`",
    note = "a key has up to 12 parts, each `Hash + Eq + Clone`, or a `&` to such a value, a `str` or a slice",
    note = "to leave an argument out or to convert it, write the key: `key = (id, price.to_bits())`"
)]
pub trait KeyFor<A, Shape = ()> {
    /// The owned key.
    type Key;
    /// The shape of `Borrowed`.
    type Shape;
    /// The key as the call has it.
    type Borrowed: KeyPart<Self::Shape, OwnedPart = Self::Key>;

    /// Picks the key of a call: `args`, or else this value.
    fn select<'call>(&'call self, args: &'call A) -> &'call Self::Borrowed;
}

#[diagnostic::do_not_recommend]
impl<A: ArgumentKey<Shape>, Shape> KeyFor<A, Shape> for Arguments {
    type Key = A::StoredKey;
    type Shape = A::ShapeOfParts;
    type Borrowed = A;

    #[inline]
    fn select<'call>(&self, args: &'call A) -> &'call A {
        args
    }
}

// `Hash` is implied by `KeyPart`, but must be written: `Arguments` is not `Hash`, and only that tells
// rustc that this impl does not overlap the one above.
#[diagnostic::do_not_recommend]
impl<Q: Hash + KeyPart<Written>, A, This, Args, Written> KeyFor<A, (This, Args, Written)> for Q {
    type Key = Q::OwnedPart;
    type Shape = Written;
    type Borrowed = Q;

    #[inline]
    fn select(&self, _: &A) -> &Q {
        self
    }
}

/// A key, or one element of it.
///
/// It must hash as its owned form does, or `Memo::get` would not find what a call has stored.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be part of the key of a cache",
    note = "each part is `Hash + Eq + Clone`, or a `&` to such a value, a `str` or a slice"
)]
pub trait KeyPart<Shape>: Hash {
    /// The form in which it is stored.
    type OwnedPart;

    /// Makes the owned form.
    fn to_part(&self) -> Self::OwnedPart;

    /// Whether it equals a stored part.
    fn is_part(&self, part: &Self::OwnedPart) -> bool;
}

/// Implements `KeyPart` for values under the shape `$owned`, and for references under `$shared`.
macro_rules! key_parts {
    ($owned:ty, $shared:ty) => {
        #[diagnostic::do_not_recommend]
        impl<T: Hash + Eq + Clone> KeyPart<$owned> for T {
            type OwnedPart = T;

            #[inline]
            fn to_part(&self) -> T {
                self.clone()
            }

            #[inline]
            fn is_part(&self, part: &T) -> bool {
                self == part
            }
        }

        #[diagnostic::do_not_recommend]
        impl<T: ?Sized + Hash + Eq + ToOwned> KeyPart<$shared> for &T {
            type OwnedPart = T::Owned;

            #[inline]
            fn to_part(&self) -> T::Owned {
                T::to_owned(self)
            }

            #[inline]
            fn is_part(&self, part: &T::Owned) -> bool {
                *self == part.borrow()
            }
        }

        #[diagnostic::do_not_recommend]
        impl<T: ?Sized + Hash + Eq + ToOwned> KeyPart<$shared> for Option<&T> {
            type OwnedPart = Option<T::Owned>;

            #[inline]
            fn to_part(&self) -> Self::OwnedPart {
                self.map(T::to_owned)
            }

            #[inline]
            fn is_part(&self, part: &Self::OwnedPart) -> bool {
                *self == part.as_ref().map(Borrow::borrow)
            }
        }
    };
}

key_parts!(Owned, Shared);
// No signature tells which parts of a written key are references. So `#[wraps]` gives each part the
// type of an integer literal as its shape, and leaves the choice to rustc. A value fits only `u8`. A
// reference fits both, and the literal's fallback to `i32` then selects the impl for references.
key_parts!(u8, i32);

/// Computes [`CacheKey::Owned`]. Unlike `KeyPart::OwnedPart`, it keeps a tuple of one element a tuple.
pub trait OwnedTuple<Shape> {
    type Tuple;
}

// A single part. `[(); N]` covers both `Owned` and `Shared`.
impl<T: KeyPart<[(); N]>, const N: usize> OwnedTuple<[(); N]> for T {
    type Tuple = T::OwnedPart;
}

/// Implements `KeyPart` and `OwnedTuple` for the tuple of one length.
///
/// `OwnedPart` has no trailing comma, so that for one element it is that element. Otherwise users
/// would have to write `Memo<(String,), V>` for a function with one argument.
macro_rules! key_tuple {
    ($($ty:ident $shape:ident $index:tt)*) => {
        #[allow(non_snake_case, unused_parens, clippy::unused_unit)]
        #[diagnostic::do_not_recommend]
        impl<$($shape, $ty: KeyPart<$shape>),*> KeyPart<($($shape,)*)> for ($($ty,)*) {
            type OwnedPart = ($($ty::OwnedPart),*);

            #[inline]
            fn to_part(&self) -> Self::OwnedPart {
                ($(self.$index.to_part()),*)
            }

            #[inline]
            fn is_part(&self, ($($ty),*): &Self::OwnedPart) -> bool {
                true $(&& self.$index.is_part($ty))*
            }
        }

        impl<$($shape, $ty: OwnedTuple<$shape>),*> OwnedTuple<($($shape,)*)> for ($($ty,)*) {
            type Tuple = ($($ty::Tuple,)*);
        }
    };
}

for_tuples!(key_tuple);
