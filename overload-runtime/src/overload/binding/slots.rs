//! The parameters of a function as a list of types, which the type checker can search by name.
//!
//! ```text
//! fn f(a: u8, #[default(1)] b: u16)
//! // has the slots
//! (Slot<HASH_OF_A, Required<a, Concrete, u8>>, (Slot<HASH_OF_B, Optional<Concrete, u16>>, ()))
//! ```
//!
//! `Way` is explained in [`coercion`](super::coercion). The *shape* of a call lists the kind of
//! each positional argument, and ends in [`Named`].

use super::coercion::Converts;
use core::marker::PhantomData;

/// A parameter. `KEY` is the hash of its name, and `Need` is [`Required`] or one of the types after
/// it.
pub struct Slot<const KEY: u64, Need>(pub Need);

/// Makes a slot invariant. Otherwise rustc would lose the bounds that tell it a closure's
/// signature.
type Invariant<T> = PhantomData<fn(T) -> T>;

/// A parameter without a default. `Label` is a type that prints as its name.
pub struct Required<Label, Way, T>(pub T, Invariant<(Label, Way, T)>);

/// A parameter with a default.
pub struct Optional<Way, T>(pub Option<T>, Invariant<(Way, T)>);

/// A generic parameter with a default of type `D`. Leaving it out makes `T` a `D`.
///
/// It holds the argument, or else the identity function, with which the callee makes a `T` of its
/// default.
pub struct GenericDefault<D, T>(pub Result<T, fn(D) -> T>, Invariant<T>);

/// The remaining positional arguments. Its slot has the key 0.
pub struct Variadic<Way, T, const N: usize>(pub [T; N], pub(super) Invariant<(Way, T)>);

/// Takes no argument, so the parameters after it are reached only by keyword.
pub struct Gap;

/// A label that spells a name letter by letter, for where no type can be declared.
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
pub trait TakeArgument<Mode, Kind, A, How> {
    /// The parameter's type.
    type Type;
    /// Converts and stores the argument.
    fn take(argument: A) -> Self;
}

/// Implements [`TakeArgument`] for each row: `Need<..> by Way, what wraps the value;`.
macro_rules! takes {
    ($($need:ident<$($generic:ident),*> by $way:ty, $wrap:expr;)*) => {$(
        impl<$($generic,)* Mode: Converts<Kind, $way, A, T, How, Done = ()>, Kind, A, How>
            TakeArgument<Mode, Kind, A, How> for $need<$($generic),*>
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

// This impl never applies. It is there so that the error names the missing parameter.
impl<Label, Way, T> Omit for Required<Label, Way, T>
where
    (): ArgumentGiven<Label>,
{
    const OMITTED: Self = unreachable!();
}

/// Holds for no type.
#[diagnostic::on_unimplemented(
    message = "the argument `{Label}` is missing",
    label = "this call leaves out a parameter that has no default"
)]
pub trait ArgumentGiven<Label> {}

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

/// The slots that the arguments of the kinds `Positional` leave for keywords.
pub trait AfterPositional<Positional> {
    /// Those slots.
    type Slots;
}

impl<Slots> AfterPositional<()> for Slots {
    type Slots = Slots;
}

// Too many arguments leave nothing. `Fill` reports that.
impl<Kind, Others> AfterPositional<(Kind, Others)> for () {
    type Slots = ();
}

/// Implements [`AfterPositional`] for each row: `[generics] the first slot => the slots left;`.
macro_rules! after {
    ($([$($generics:tt)*] $need:ty => $left:ty;)*) => {$(
        impl<$($generics)*, const KEY: u64, Tail: AfterPositional<Others>, Kind, Others>
            AfterPositional<(Kind, Others)> for (Slot<KEY, $need>, Tail)
        {
            type Slots = $left;
        }
    )*};
}

after! {
    [Label, Way, T] Required<Label, Way, T> => Tail::Slots;
    [Way, T] Optional<Way, T> => Tail::Slots;
    [D, T] GenericDefault<D, T> => Tail::Slots;
    // No positional argument gets past these two, so all that follows is left.
    [Way, T, const N: usize] Variadic<Way, T, N> => Tail;
    ['a] Gap => Tail;
}
