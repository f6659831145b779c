//! The questions that tell whether a call must wait for the types of its arguments.
//!
//! In `let one = 1; call!(f(one))`, the type of `one` is still open. If `f(u8)` won by its rank, it
//! would make `one` a `u8`, where the plain call finds an `i32` and reaches `f(impl Signed)`. So
//! rank decides only among overloads that can take the same types.

#![allow(clippy::type_complexity)]

use super::candidate::{Chosen, Fits, Offers, Passes, Rank, Target};
use super::probe::Answers;
use crate::overload::binding::coercion::{Loose, OrInferred};
use crate::overload::binding::slots::Fill;

/// Does a generic overload without a precedence take these arguments?
pub struct GenericFits<Shape, Values>(Shape, Values);

// One impl for each count, so that rustc passes over the concrete overloads by their headers.
macro_rules! generic_fits {
    ($($count:literal)*) => {$(
        impl<T, Shape, Values, Tag, Slots, Index, Proof, const TIER: u8, const SAFE: bool, const CONTENDS: bool, const TIES: bool>
            Answers<
                GenericFits<Shape, Values>,
                (Chosen<Tag, Slots, Index, Rank<TIER, $count, 0, 0, SAFE, CONTENDS, TIES>>, Proof),
            > for T
        where
            T: Offers<
                Chosen<Tag, Slots, Index, Rank<TIER, $count, 0, 0, SAFE, CONTENDS, TIES>>,
                Fits<OrInferred, Shape, Values, Proof>,
            >,
        {
        }
    )*};
}

generic_fits!(1 2 3);

/// Does an overload take these arguments that could fix the type of one?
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
    const COUNT: u8,
    const SAFE: bool,
    const CONTENDS: bool,
>
    Answers<
        NarrowingFits<Shape, Values>,
        (Chosen<Tag, Slots, Index, Rank<TIER, COUNT, 0, 0, SAFE, CONTENDS, false>>, Proof),
    > for T
where
    T: Offers<
            Chosen<Tag, Slots, Index, Rank<TIER, COUNT, 0, 0, SAFE, CONTENDS, false>>,
            Fits<Loose, Shape, Values, Proof>,
        >,
{
}

/// Do two overloads of different ranks take these arguments with the same types, or one that has a
/// precedence?
pub struct RankDecides<Shape, Values>(Shape, Values);

impl<Set: ?Sized, This, G, Shape, Values, Tag, Slots, Index, R, Proof, OtherG, Other>
    Answers<RankDecides<Shape, Values>, (Chosen<Tag, Slots, Index, R>, Proof, OtherG, Other)>
    for Target<Set, This, G>
where
    Self: Offers<
            Chosen<Tag, Slots, Index, R>,
            FitsWithRival<Shape, Values, Proof, R, Target<Set, This, OtherG>, Other>,
        >,
{
}

macro_rules! has_precedence {
    ($($sign:literal)*) => {$(
        impl<T, Shape, Values, Tag, Slots, Index, Proof, const TIER: u8, const COUNT: u8, const PRECEDENCE: i8, const SAFE: bool, const TIES: bool>
            Answers<
                RankDecides<Shape, Values>,
                (Chosen<Tag, Slots, Index, Rank<TIER, COUNT, $sign, PRECEDENCE, SAFE, false, TIES>>, Proof),
            > for T
        where
            T: Offers<
                Chosen<Tag, Slots, Index, Rank<TIER, COUNT, $sign, PRECEDENCE, SAFE, false, TIES>>,
                Fits<Loose, Shape, Values, Proof>,
            >,
        {
        }
    )*};
}

has_precedence!(1 - 1);

/// The test that the arguments fit, and that with the types which this gives them they also fit an
/// overload of `T` that ranks after `R`. As a test, it runs for each overload on its own.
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
    T: Offers<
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

macro_rules! precedes {
    ($($order:ident [$($tier:ident)*] $later_tier:ident: $less:ident < $more:ident;)*) => {$(
        impl<
            $(const $tier: u8,)*
            const G1: u8, const S1: i8, const P1: i8, const SAFE1: bool, const C1: bool, const TIES1: bool,
            const G2: u8, const S2: i8, const P2: i8, const SAFE2: bool, const C2: bool, const TIES2: bool,
        > Precedes<Rank<$later_tier, G2, S2, P2, SAFE2, C2, TIES2>, $order>
            for Rank<T1, G1, S1, P1, SAFE1, C1, TIES1>
        where
            (): Less<$less, $more>,
        {
        }
    )*};
}

precedes! {
    ByTier [T1 T2] T2: T1 < T2;
    ByGenerics [T1] T1: G1 < G2;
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
