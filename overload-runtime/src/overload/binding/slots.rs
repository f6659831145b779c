//! Matches the arguments of a call to the parameters of a function, in the type checker.
//!
//! Lists are nested pairs: `(first, (second, ()))`. The parameters are a list of [`Slot`]s. The
//! *shape* of a call lists the kind of each positional argument, and ends in [`Named`].
//!
//! Stable Rust cannot say that two keys differ, so each search has a parameter `At` or `Proof`,
//! which inference fills with the one path through the list that succeeds.

#![allow(clippy::type_complexity)]

use super::coercion::Converts;
use core::marker::PhantomData;

/// A parameter. `KEY` is the hash of its name.
pub struct Slot<const KEY: u64, Need>(pub Need);

/// Invariant, or rustc would lose the bounds on `T` that tell it a closure's signature.
type Invariant<T> = PhantomData<fn(T) -> T>;

/// A parameter without a default. `Label` is a type that prints as its name.
pub struct Required<Label, Way, T>(pub T, Invariant<(Label, Way, T)>);

/// A parameter with a default.
pub struct Optional<Way, T>(pub Option<T>, Invariant<(Way, T)>);

/// A generic parameter whose default, where it is used, makes `T` a `D`.
pub struct GenericDefault<D, T>(pub Result<T, fn(D) -> T>, Invariant<T>);

/// The remaining positional arguments.
pub struct Variadic<Way, T, const N: usize>(pub [T; N], Invariant<(Way, T)>);

/// Takes no argument, so the parameters after it are reached only by keyword.
pub struct Gap;

/// A label for where no type can be declared.
#[rustfmt::skip]
pub struct Name<
    const A: char = ' ', const B: char = ' ', const C: char = ' ', const D: char = ' ',
    const E: char = ' ', const F: char = ' ', const G: char = ' ', const H: char = ' ',
    const I: char = ' ', const J: char = ' ', const K: char = ' ', const L: char = ' ',
>;

/// The end of a shape: the list of the call's [`Key`]s.
pub struct Named<Keys>(Keys);

/// A keyword argument of some kind. `BUCKET` is its place in the index of a set.
pub struct Key<const KEY: u64, const BUCKET: usize, Kind>(Kind);

/// A parameter that takes an argument.
#[diagnostic::on_unimplemented(
    message = "this call has too many positional arguments",
    label = "the remaining parameters take only keywords"
)]
pub trait Takes<Mode, Kind, A, How> {
    /// The parameter's type.
    type Type;
    /// Converts and stores the argument.
    fn take(argument: A) -> Self;
}

macro_rules! takes {
    ($($need:ident<$($generic:ident),*> by $way:ty, $wrap:expr;)*) => {$(
        impl<$($generic,)* Mode: Converts<Kind, $way, A, T, How, Done = ()>, Kind, A, How>
            Takes<Mode, Kind, A, How> for $need<$($generic),*>
        {
            type Type = T;

            #[inline(always)]
            fn take(argument: A) -> Self {
                Self($wrap(Mode::convert(argument)), PhantomData)
            }
        }
    )*};
}

takes! {
    Required<Label, Way, T> by Way, core::convert::identity;
    Optional<Way, T> by Way, Some;
    GenericDefault<D, T> by (), Ok;
}

/// Parameters that a call may leave out.
pub trait Omit {
    /// The slots without arguments.
    const OMITTED: Self;
}

impl Omit for () {
    const OMITTED: Self = ();
}

impl<const KEY: u64, Need: Omit, Tail: Omit> Omit for (Slot<KEY, Need>, Tail) {
    const OMITTED: Self = (Slot(Need::OMITTED), Tail::OMITTED);
}

impl<Way, T> Omit for Optional<Way, T> {
    const OMITTED: Self = Self(None, PhantomData);
}

impl<T> Omit for GenericDefault<T, T> {
    const OMITTED: Self = Self(Err(|default| default), PhantomData);
}

impl<Way, T> Omit for Variadic<Way, T, 0> {
    const OMITTED: Self = Self([], PhantomData);
}

impl Omit for Gap {
    const OMITTED: Self = Self;
}

impl<Label, Way, T> Omit for Required<Label, Way, T>
where
    (): Gives<Label>,
{
    const OMITTED: Self = unreachable!();
}

/// Holds for no type.
#[diagnostic::on_unimplemented(
    message = "the argument `{Label}` is missing",
    label = "this call leaves out a parameter that has no default"
)]
pub trait Gives<Label> {}

/// The head of a list.
pub enum Here {}

/// A place in the tail of a list.
pub struct There<At>(At);

/// The parameter `KEY` is at `At`.
pub trait Find<const KEY: u64, At> {
    /// What is in its slot.
    type Need;
    /// The list without it.
    type Others;
    /// Puts the list together.
    fn insert(need: Self::Need, others: Self::Others) -> Self;
}

impl<const KEY: u64, Need, Tail> Find<KEY, Here> for (Slot<KEY, Need>, Tail) {
    type Need = Need;
    type Others = Tail;

    #[inline(always)]
    fn insert(need: Need, others: Tail) -> Self {
        (Slot(need), others)
    }
}

impl<const KEY: u64, Head, Tail: Find<KEY, At>, At> Find<KEY, There<At>> for (Head, Tail) {
    type Need = Tail::Need;
    type Others = (Head, Tail::Others);

    #[inline(always)]
    fn insert(need: Tail::Need, (head, others): Self::Others) -> Self {
        (head, Tail::insert(need, others))
    }
}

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

impl<const KEY: u64, Need, Tail, Mode, Kind, Shape, A, Values, How, Proof>
    Fill<Mode, (Kind, Shape), (A, Values), (How, Proof)> for (Slot<KEY, Need>, Tail)
where
    Need: Takes<Mode, Kind, A, How>,
    Tail: Fill<Mode, Shape, Values, Proof>,
{
    type Types = (Need::Type, Tail::Types);

    #[inline(always)]
    fn fill((first, others): (A, Values)) -> Self {
        (Slot(Need::take(first)), Tail::fill(others))
    }
}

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

impl<Slots, const KEY: u64, const B: usize, Mode, Kind, Keys, A, Values, At, How, Proof>
    Fill<Mode, Named<(Key<KEY, B, Kind>, Keys)>, (A, Values), (At, How, Proof)> for Slots
where
    Slots: Find<KEY, At>,
    Slots::Need: Takes<Mode, Kind, A, How>,
    Slots::Others: Fill<Mode, Named<Keys>, Values, Proof>,
{
    type Types = (
        <Slots::Need as Takes<Mode, Kind, A, How>>::Type,
        <Slots::Others as Fill<Mode, Named<Keys>, Values, Proof>>::Types,
    );

    #[inline(always)]
    fn fill((first, others): (A, Values)) -> Self {
        Slots::insert(Takes::take(first), Fill::fill(others))
    }
}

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

/// The slots that the arguments of the kinds `Positional` leave for keywords.
pub trait After<Positional> {
    /// Those slots.
    type Slots;
}

impl<Slots> After<()> for Slots {
    type Slots = Slots;
}

impl<Kind, Others> After<(Kind, Others)> for () {
    type Slots = ();
}

macro_rules! after {
    ($([$($generics:tt)*] $need:ty => $left:ty;)*) => {$(
        impl<$($generics)*, const KEY: u64, Tail: After<Others>, Kind, Others> After<(Kind, Others)>
            for (Slot<KEY, $need>, Tail)
        {
            type Slots = $left;
        }
    )*};
}

after! {
    [Label, Way, T] Required<Label, Way, T> => Tail::Slots;
    [Way, T] Optional<Way, T> => Tail::Slots;
    [D, T] GenericDefault<D, T> => Tail::Slots;
    [Way, T, const N: usize] Variadic<Way, T, N> => Tail;
    ['a] Gap => Tail;
}
