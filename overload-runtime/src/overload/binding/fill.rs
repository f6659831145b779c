//! Puts the arguments of a call into the slots of a function.
//!
//! Each impl of [`Fill`] places the first argument, of type `A`, and recurses on the other
//! `Values`. `How` is the coercion of that argument, and `Proof` the path that the recursion takes.

#![allow(clippy::type_complexity)]

use super::coercion::Converts;
use super::slots::{Find, Key, Named, Omit, Slot, TakeArgument, Variadic};
use core::marker::PhantomData;

/// Gives the first slots to the positional arguments, and the others to the keywords.
#[diagnostic::on_unimplemented(
    message = "this call has too many arguments",
    label = "more arguments than parameters"
)]
pub trait Fill<Mode, Shape, Values, Proof> {
    /// The type of the parameter that each argument reaches.
    type Types;
    /// Puts each value in its slot.
    fn fill(values: Values) -> Self;
}

// A positional argument takes the first slot.
impl<const KEY: u64, Need, Tail, Mode, Kind, Shape, A, Values, How, Proof>
    Fill<Mode, (Kind, Shape), (A, Values), (How, Proof)> for (Slot<KEY, Need>, Tail)
where
    Need: TakeArgument<Mode, Kind, A, How>,
    Tail: Fill<Mode, Shape, Values, Proof>,
{
    type Types = (Need::Type, Tail::Types);

    #[inline(always)]
    fn fill((first, others): (A, Values)) -> Self {
        (Slot(Need::take(first)), Tail::fill(others))
    }
}

// A variadic slot stays first: it takes the later arguments as `FEWER` items, and then this one.
impl<Way, T, const N: usize, const FEWER: usize, Tail, Mode, Kind, Shape, A, Values, How, Proof>
    Fill<Mode, (Kind, Shape), (A, Values), (How, Proof, [(); FEWER])>
    for (Slot<0, Variadic<Way, T, N>>, Tail)
where
    Mode: Converts<Kind, Way, A, T, How, Done = ()>,
    (Slot<0, Variadic<Way, T, FEWER>>, Tail): Fill<Mode, Shape, Values, Proof>,
    [T; FEWER]: Prepend<T, N>,
{
    type Types =
        (T, <(Slot<0, Variadic<Way, T, FEWER>>, Tail) as Fill<Mode, Shape, Values, Proof>>::Types);

    #[inline(always)]
    fn fill((first, others): (A, Values)) -> Self {
        let (Slot(Variadic(fewer, _)), tail): (Slot<0, Variadic<Way, T, FEWER>>, Tail) =
            Fill::fill(others);
        (Slot(Variadic(fewer.prepend(Mode::convert(first)), PhantomData)), tail)
    }
}

// A keyword takes the slot with its key, wherever that is.
impl<Slots, const KEY: u64, const BUCKET: usize, Mode, Kind, Keys, A, Values, At, How, Proof>
    Fill<Mode, Named<(Key<KEY, BUCKET, Kind>, Keys)>, (A, Values), (At, How, Proof)> for Slots
where
    Slots: Find<KEY, At>,
    Slots::Need: TakeArgument<Mode, Kind, A, How>,
    Slots::Others: Fill<Mode, Named<Keys>, Values, Proof>,
{
    type Types = (
        <Slots::Need as TakeArgument<Mode, Kind, A, How>>::Type,
        <Slots::Others as Fill<Mode, Named<Keys>, Values, Proof>>::Types,
    );

    #[inline(always)]
    fn fill((first, others): (A, Values)) -> Self {
        Slots::insert(TakeArgument::take(first), Fill::fill(others))
    }
}

// No argument is left, so the remaining slots must be optional.
impl<Slots: Omit, Mode> Fill<Mode, Named<()>, (), ()> for Slots {
    type Types = ();

    #[inline(always)]
    fn fill((): ()) -> Self {
        Self::OMITTED
    }
}

/// An array that has a longer one, of `N` items.
#[diagnostic::on_unimplemented(
    message = "a variadic parameter takes at most 16 arguments",
    label = "too many arguments"
)]
pub trait Prepend<T, const N: usize> {
    /// Adds an item in front.
    fn prepend(self, first: T) -> [T; N];
}

/// Implements [`Prepend`] for each length, as stable Rust cannot write `N + 1` for a generic `N`.
macro_rules! prepend {
    ([$($done:ident)*]) => {};
    ([$($done:ident)*] $next:ident $($others:ident)*) => {
        const _: () = {
            const N: usize = <[&str]>::len(&[$(stringify!($done)),*]);
            #[diagnostic::do_not_recommend]
            impl<T> Prepend<T, { N + 1 }> for [T; N] {
                #[inline(always)]
                fn prepend(self, $next: T) -> [T; N + 1] {
                    let [$($done),*] = self;
                    [$next, $($done),*]
                }
            }
        };
        prepend!([$($done)* $next] $($others)*);
    };
}

prepend!([] a b c d e f g h i j k l m n o p);
