//! Lets rustc drop most overloads by their headers alone, which keeps large sets quick to compile.
//!
//! Testing the bounds of an impl is slow, and comparing its header is quick. So each overload
//! repeats its parameters' types in its header, as a tuple of nine places, its *index*:
//!
//! | Place | Holds |
//! |---|---|
//! | 0 to 2 (`A` to `C`) | `(Type,)` for the parameter at that position, or `()` |
//! | 3 to 7 (`D` to `H`) | the same for the parameter whose name hashes to that place, its *bucket* |
//! | 8 | two rows of [`Marks`], and the result, for the bounds that its type implies |
//!
//! A call puts what it knows into the same places, and an overload that differs no longer unifies.

use crate::overload::binding::slots::{Key, Named};

/// Puts the types of the arguments, from the position `AT` on, into the `Index` of
/// [`Facts`](super::candidate::Facts).
pub trait Indexes<Values, Index, const AT: usize> {
    /// Naming this does all the work at once, before rustc looks for an overload.
    type Done;
}

/// `(Index,)`, where the index has `T` at `AT`. The outer tuple is there because rustc selects no
/// impl for a `Self` that is wholly unknown.
pub trait Contains<const AT: usize, T, Done> {
    /// `Done`, which chains this bound to the others of one call.
    type Done;
}

/// Puts the positional argument at `$at` in its place, and goes on at `$next`.
macro_rules! index_position {
    ($at:tt, $next:tt) => {
        impl<Shape, Kind, A, Values, Index> Indexes<(A, Values), Index, $at> for (Kind, Shape)
        where
            Shape: Indexes<Values, Index, $next>,
            (Index,): Contains<$at, (A,), Shape::Done>,
        {
            type Done = <(Index,) as Contains<$at, (A,), Shape::Done>>::Done;
        }
    };
}

index_position!(0, 1);
index_position!(1, 2);
index_position!(2, 3);

// A keyword goes in its bucket.
impl<Keys, const KEY: u64, const BUCKET: usize, const AT: usize, Kind, A, Values, Index>
    Indexes<(A, Values), Index, AT> for Named<(Key<KEY, BUCKET, Kind>, Keys)>
where
    Named<Keys>: Indexes<Values, Index, AT>,
    (Index,): Contains<BUCKET, (A,), <Named<Keys> as Indexes<Values, Index, AT>>::Done>,
{
    type Done = <(Index,) as Contains<
        BUCKET,
        (A,),
        <Named<Keys> as Indexes<Values, Index, AT>>::Done,
    >>::Done;
}

// Later positions have no place.
impl<Kind, Shape: Indexes<Values, Index, 3>, A, Values, Index> Indexes<(A, Values), Index, 3>
    for (Kind, Shape)
{
    type Done = Shape::Done;
}

impl<Index, const AT: usize> Indexes<(), Index, AT> for Named<()> {
    type Done = ();
}

/// Two small hashes of a keyword, as in a Bloom filter. An index has a row for each, with `((),)`
/// at the hashes of its parameters' names, so most overloads that lack the keyword do not unify.
pub struct Marks<const FIRST: usize, const SECOND: usize>;

/// `(Index,)`, where the index has these `Marks`.
pub trait Marked<Marks, T> {
    /// `T`, once the marks are set.
    type Is;
}

impl<
    A,
    B,
    C,
    D,
    E,
    F,
    G,
    H,
    RowOne,
    RowTwo,
    Result,
    const FIRST: usize,
    const SECOND: usize,
    T,
    OneDone,
    TwoDone,
> Marked<Marks<FIRST, SECOND>, T> for ((A, B, C, D, E, F, G, H, (RowOne, RowTwo, Result)),)
where
    (RowOne,): Contains<FIRST, ((),), T, Done = OneDone>,
    (RowTwo,): Contains<SECOND, ((),), OneDone, Done = TwoDone>,
{
    type Is = TwoDone;
}

/// Implements [`Contains`] for each pair of a place and the type that stands there.
macro_rules! contains {
    ($($at:literal $ty:ident)*) => {$(
        impl<A, B, C, D, E, F, G, H, Result, Done> Contains<$at, $ty, Done>
            for ((A, B, C, D, E, F, G, H, Result),)
        {
            type Done = Done;
        }
    )*};
}

contains!(0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H);
