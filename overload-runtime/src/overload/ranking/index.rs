//! Lets rustc drop most overloads by their headers alone, which keeps large sets quick to compile.

use crate::overload::binding::slots::{Key, Named};

/// Puts the types of the arguments, from the position `AT` on, into the `Index` of
/// [`Facts`](super::candidate::Facts).
pub trait Indexes<Values, Index, const AT: usize> {
    /// Naming this does all the work at once, before rustc looks for an overload.
    type Done;
}

/// A tuple that has `T` at `AT`.
pub trait Contains<const AT: usize, T, Done> {
    /// `Done`.
    type Done;
}

macro_rules! indexes {
    ($([$($generics:tt)*] $shape:ty, $at:tt => $place:tt, $others:ty, $next:tt;)*) => {$(
        impl<$($generics)*, Kind, A, V, I> Indexes<(A, V), I, $at> for $shape
        where
            $others: Indexes<V, I, $next>,
            (I,): Contains<$place, (A,), <$others as Indexes<V, I, $next>>::Done>,
        {
            type Done = <(I,) as Contains<$place, (A,), <$others as Indexes<V, I, $next>>::Done>>::Done;
        }
    )*};
}

indexes! {
    [S] (Kind, S), 0 => 0, S, 1;
    [S] (Kind, S), 1 => 1, S, 2;
    [S] (Kind, S), 2 => 2, S, 3;
    [Keys, const KEY: u64, const BUCKET: usize, const AT: usize]
        Named<(Key<KEY, BUCKET, Kind>, Keys)>, AT => BUCKET, Named<Keys>, AT;
}

impl<Kind, S: Indexes<V, I, 3>, A, V, I> Indexes<(A, V), I, 3> for (Kind, S) {
    type Done = S::Done;
}

impl<I, const AT: usize> Indexes<(), I, AT> for Named<()> {
    type Done = ();
}

/// Two small hashes of a keyword. An index has a row for each, and marks the places of its names.
pub struct Marks<const FIRST: usize, const SECOND: usize>;

/// `(Index,)`, where the index has these `Marks`. rustc finds no impl for an unknown type alone.
pub trait Marked<Marks, T> {
    /// `T`, once the marks are set.
    type Is;
}

impl<A, B, C, D, E, F, G, H, One, Two, Result, const FIRST: usize, const SECOND: usize, T, U, V>
    Marked<Marks<FIRST, SECOND>, T> for ((A, B, C, D, E, F, G, H, (One, Two, Result)),)
where
    (One,): Contains<FIRST, ((),), T, Done = U>,
    (Two,): Contains<SECOND, ((),), U, Done = V>,
{
    type Is = V;
}

macro_rules! contains {
    ($($at:literal $ty:ident)*) => {$(
        impl<A, B, C, D, E, F, G, H, Result, Done> Contains<$at, $ty, Done> for ((A, B, C, D, E, F, G, H, Result),) {
            type Done = Done;
        }
    )*};
}

contains!(0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H);
