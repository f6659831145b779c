//! Three claims that tell whether a call must wait for the types of its arguments.
//!
//! In `let one = 1; call!(f(one))`, the type of `one` is still open. If `f(u8)` won by its rank, it
//! would make `one` a `u8`, where the plain call finds an `i32` and reaches `f(impl Signed)`. So
//! rank decides only among overloads that can take the same types.
//!
//! [`open_type_steps`](super::open_type_steps) probes these claims.

#![allow(clippy::type_complexity)]

use super::candidate::{Chosen, Fits, HasOverload, Passes, Rank, Target};
use super::probe::Proves;
use crate::overload::binding::coercion::{Loose, OrInferred};
use crate::overload::binding::fill::Fill;

/// The claim that a generic overload without a precedence takes these arguments.
pub struct GenericFits<Shape, Values>(Shape, Values);

// One impl for each count, so that rustc passes over the concrete overloads by their headers.
macro_rules! generic_fits {
    ($($count:literal)*) => {$(
        impl<
            T, Shape, Values, Tag, Slots, Index, Proof,
            const TIER: u8, const SAFE: bool, const CONTENDS: bool, const TIES: bool,
        >
            Proves<
                GenericFits<Shape, Values>,
                (Chosen<Tag, Slots, Index, Rank<TIER, $count, 0, 0, SAFE, CONTENDS, TIES>>, Proof),
            > for T
        where
            T: HasOverload<
                Chosen<Tag, Slots, Index, Rank<TIER, $count, 0, 0, SAFE, CONTENDS, TIES>>,
                Fits<OrInferred, Shape, Values, Proof>,
            >,
        {
        }
    )*};
}

generic_fits!(1 2 3);

/// The claim that an overload takes these arguments, and could fix the type of one.
pub struct NarrowingFits<Shape, Values>(Shape, Values);

impl<
    T,
    Shape,
    Values,
    Tag,
    Slots,
    Index,
    Proof,
    const TIER: u8,
    const GENERICS: u8,
    const SAFE: bool,
    const CONTENDS: bool,
>
    Proves<
        NarrowingFits<Shape, Values>,
        (Chosen<Tag, Slots, Index, Rank<TIER, GENERICS, 0, 0, SAFE, CONTENDS, false>>, Proof),
    > for T
where
    T: HasOverload<
            Chosen<Tag, Slots, Index, Rank<TIER, GENERICS, 0, 0, SAFE, CONTENDS, false>>,
            Fits<Loose, Shape, Values, Proof>,
        >,
{
}

/// The claim that two overloads of different ranks take these arguments with the same types, or
/// that one with a precedence takes them.
pub struct RankDecides<Shape, Values>(Shape, Values);

impl<Set: ?Sized, This, Generics, Shape, Values, Tag, Slots, Index, R, Proof, OtherGenerics, Other>
    Proves<RankDecides<Shape, Values>, (Chosen<Tag, Slots, Index, R>, Proof, OtherGenerics, Other)>
    for Target<Set, This, Generics>
where
    Self: HasOverload<
            Chosen<Tag, Slots, Index, R>,
            FitsWithRival<Shape, Values, Proof, R, Target<Set, This, OtherGenerics>, Other>,
        >,
{
}

// The second half of that claim: one impl for each sign of a precedence.
macro_rules! has_precedence {
    ($($sign:literal),*) => {$(
        impl<
            T, Shape, Values, Tag, Slots, Index, Proof,
            const TIER: u8, const GENERICS: u8, const PRECEDENCE: i8,
            const SAFE: bool, const TIES: bool,
        >
            Proves<
                RankDecides<Shape, Values>,
                (Chosen<Tag, Slots, Index, Rank<TIER, GENERICS, $sign, PRECEDENCE, SAFE, false, TIES>>, Proof),
            > for T
        where
            T: HasOverload<
                Chosen<Tag, Slots, Index, Rank<TIER, GENERICS, $sign, PRECEDENCE, SAFE, false, TIES>>,
                Fits<Loose, Shape, Values, Proof>,
            >,
        {
        }
    )*};
}

has_precedence!(1, -1);

/// The test that the arguments fit, and that with the types which this gives them they also fit an
/// overload of `T` that ranks after `R`. As a test, it runs for each overload on its own.
///
/// The order of its two bounds matters: the first gives the arguments the types that the second
/// reads.
pub struct FitsWithRival<Shape, Values, Proof, R, T, Rival>(Shape, Values, Proof, R, T, Rival);

impl<Slots, Shape, Values, Proof, R, T, Tag, RivalSlots, Index, RivalRank, Order, RivalProof, Types>
    Passes<Slots>
    for FitsWithRival<
        Shape,
        Values,
        Proof,
        R,
        T,
        (Chosen<Tag, RivalSlots, Index, RivalRank>, Order, RivalProof, Types),
    >
where
    Slots: Fill<Loose, Shape, Values, Proof, Types = Types>,
    T: HasOverload<
            Chosen<Tag, RivalSlots, Index, RivalRank>,
            FitsIfLater<R, RivalRank, Order, Fits<Loose, Shape, Values, RivalProof>>,
        >,
{
    type Done = ();
}

/// `Test`, for an overload whose rank `Later` comes after `Earlier`.
pub struct FitsIfLater<Earlier, Later, Order, Test>(Earlier, Later, Order, Test);

impl<Slots, Earlier, Later, Order, Test> Passes<Slots> for FitsIfLater<Earlier, Later, Order, Test>
where
    Earlier: Precedes<Later, Order>,
    Test: Passes<Slots, Done = ()>,
{
    type Done = ();
}

/// `Self` ranks before `Later`. `Order` is [`ByTier`] or [`ByGenerics`].
pub trait Precedes<Later, Order> {}

/// The tier is lower.
pub enum ByTier {}

/// The tier is the same, and there are fewer generics.
pub enum ByGenerics {}

/// Implements [`Precedes`] for each row: `Order [the tiers] the later tier: less < more;`. The
/// fields of the earlier rank end in 1, and those of the later one in 2.
macro_rules! precedes {
    ($($order:ident [$($tier:ident)*] $later_tier:ident: $less:ident < $more:ident;)*) => {$(
        impl<
            $(const $tier: u8,)*
            const GENERICS1: u8, const SIGN1: i8, const PRECEDENCE1: i8,
            const SAFE1: bool, const CONTENDS1: bool, const TIES1: bool,
            const GENERICS2: u8, const SIGN2: i8, const PRECEDENCE2: i8,
            const SAFE2: bool, const CONTENDS2: bool, const TIES2: bool,
        > Precedes<Rank<$later_tier, GENERICS2, SIGN2, PRECEDENCE2, SAFE2, CONTENDS2, TIES2>, $order>
            for Rank<TIER1, GENERICS1, SIGN1, PRECEDENCE1, SAFE1, CONTENDS1, TIES1>
        where
            (): Less<$less, $more>,
        {
        }
    )*};
}

precedes! {
    ByTier [TIER1 TIER2] TIER2: TIER1 < TIER2;
    ByGenerics [TIER1] TIER1: GENERICS1 < GENERICS2;
}

/// `A < B`, for the numbers in a [`Rank`].
pub trait Less<const A: u8, const B: u8> {}

macro_rules! less {
    () => {};
    ($least:literal $($others:literal)*) => {
        $(impl Less<$least, $others> for () {})*
        less!($($others)*);
    };
}

less!(0 1 2 3 4 5);
