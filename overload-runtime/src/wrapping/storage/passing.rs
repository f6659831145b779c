//! How a signature passes each value: owned, or by which kind of reference.
//!
//! "Clone it, unless it is a `&mut`" is more than coherence allows. So `#[wraps]` reads the *shape*
//! of each type off the signature, and impls go by that. A shape only picks an impl, which rustc
//! checks against the real type. Shapes are arrays, which are short in messages and have no
//! lifetime; the shape of a tuple is a tuple of shapes.

use core::marker::PhantomData;

/// Anything that has no other shape.
pub type Owned = [(); 0];
/// `&T` and `Option<&T>`.
pub type Shared = [(); 1];
/// `&mut T`, `Pin<&mut T>` and `Option<&mut T>`.
pub type Unique = [(); 2];
/// As `Unique`, where the function's result borrows from it.
pub type Returned = [(); 3];

/// The shape of a whole call: those of the receiver, of the arguments, and of a cache's `key = ..`.
///
/// The last comes as the type of a value, as `#[wraps]` leaves parts of it for rustc to infer.
#[inline]
pub fn shape<ThisShape, ArgsShape, KeyShape>(
    _key: KeyShape,
) -> PhantomData<(ThisShape, ArgsShape, KeyShape)> {
    PhantomData
}

/// Calls `$each` for the tuples of 0 to 12 elements, with a type, a shape and an index for each.
///
/// That is `$each!()`, `$each!(T0 S0 0)`, `$each!(T0 S0 0 T1 S1 1)` and so on.
macro_rules! for_tuples {
    ($each:ident) => {
        for_tuples!($each [] T0 S0 0 T1 S1 1 T2 S2 2 T3 S3 3 T4 S4 4 T5 S5 5 T6 S6 6 T7 S7 7 T8 S8 8
            T9 S9 9 T10 S10 10 T11 S11 11);
    };
    ($each:ident [$($done:tt)*]) => { $each!($($done)*); };
    ($each:ident [$($done:tt)*] $ty:tt $shape:tt $index:tt $($rest:tt)*) => {
        $each!($($done)*);
        for_tuples!($each [$($done)* $ty $shape $index] $($rest)*);
    };
}

pub(crate) use for_tuples;
