//! The order in which `call!` tries overloads.
//!
//! Each line below is one `__take_step`, which takes the first step of its list that may hold:
//!
//! | List | Picks | Then |
//! |---|---|---|
//! | [`FirstSteps`] | an exact match, as most calls have | `Rivals`, or else `Tiers` |
//! | `Tiers` | the best tier that has an overload which fits | `Modes` |
//! | `Modes` | the least coercion | `Rivals` |
//! | `Rivals` | nothing, but ends the choice if one overload is left | `Counts` |
//! | `Counts` | the fewest generic parameters | `Signs` |
//! | `Signs` | the best sign of a precedence | [`Magnitudes`] |
//! | [`Magnitudes`] | the highest precedence | `Routes` |
//! | `Routes` | how the call ends: tied, postponed or decided | |
//!
//! A step acts in two ways. Its *header* unifies with the call's state, so a concrete type there,
//! such as `AsIs` in the place of `Mode`, fixes that variable. Its *bounds* fix part of the rank
//! and then ask for an overload. `Admits` stands before `HasOverload`, so that rustc looks only at
//! overloads of that rank.
//!
//! [`call_state`](super::call_state) has the key to the type parameters. If the longest way through
//! the lists grows, `STEPS` in the macros' `choosing_closure.rs` must grow with it.

#![allow(clippy::type_complexity)]

use super::call_state::{CallState, Yes};
use super::candidate::{Chosen, Facts, Fits, HasOverload, Overload, Rank, Target};
use super::choosing_closure::{StepHolds, list};
use super::failures::{ReportMisfit, ReportTie};
use super::index::Indexes;
use super::preview::MaskValues;
use crate::overload::binding::coercion::{AsIs, Derefs, Loose, Preview};
use crate::overload::binding::fill::Fill;

/// The steps of the first `__take_step`.
pub type FirstSteps = list![Exactly, Otherwise];
type Tiers = list![
    Narrower,
    Contender,
    Tier<0>,
    Tier<1>,
    Tier<2>,
    Tier<3>,
    Tier<4>,
    Tier<5>,
    AnyClosure,
    NoneFits,
    Reported,
];
type Modes = list![In<AsIs>, In<Derefs>, In<Loose>, In<Loose<true>>];
type Rivals = list![Several, Decided];
type Counts = list![Count<0>, Count<1>, Count<2>, Count<3>];
type Signs = list![Sign<1>, Sign<0>, Sign<-1>];
type Routes = list![Tied<true>, Postponed<true>, Postponed<false>, Decided];

/// The steps for each sign of a precedence. One list of all 21 would slow the calls that have none.
pub trait Magnitudes {
    /// Those steps.
    type Steps;
}

macro_rules! magnitudes {
    ($sign:literal: $($precedence:literal),*) => {
        impl Magnitudes for Sign<$sign> {
            type Steps = list![$(Precedence<$precedence>),*];
        }
    };
}

magnitudes!(1: 10, 9, 8, 7, 6, 5, 4, 3, 2, 1);
magnitudes!(0: 0);
magnitudes!(-1: -1, -2, -3, -4, -5, -6, -7, -8, -9, -10);

/// An overload without bare generics takes the types as they are.
///
/// `Indexes` stands first, so that rustc can drop most overloads by their headers.
pub struct Exactly;

impl<T, Values, Shape, Tag, Slots, Index, R, Proof, Route, Known, Previewed>
    StepHolds<(
        T,
        Values,
        CallState<Shape, Chosen<Tag, Slots, Index, R>, (), AsIs, Proof, Route, Known, Previewed>,
    )> for Exactly
where
    Shape: Indexes<Values, Index, 0, Done = ()>,
    Tier<0>: Admits<R>,
    T: HasOverload<Chosen<Tag, Slots, Index, R>, Fits<AsIs, Shape, Values, Proof>>,
{
    type Next = Rivals;
}

/// Always holds, and leads to the long list, which most calls are spared.
pub struct Otherwise;

impl<T, Values, Shape, Choice, TierProof, Mode, Proof, Route, Known, Previewed>
    StepHolds<(
        T,
        Values,
        CallState<Shape, Choice, TierProof, Mode, Proof, Route, Known, Previewed>,
    )> for Otherwise
{
    type Next = Tiers;
}

/// An overload takes the arguments after a coercion, and is a special case of a contender.
///
/// The last bound reads the parameter types that the two before it have found.
pub struct Narrower;

impl<
    T,
    Values,
    Shape,
    Tag,
    Slots,
    Index,
    R,
    TierProof,
    Other,
    OtherProof,
    Mode,
    Proof,
    Route,
    Known,
    Previewed,
>
    StepHolds<(
        T,
        Values,
        CallState<
            Shape,
            Chosen<Tag, Slots, Index, R>,
            (TierProof, Other, OtherProof),
            Mode,
            Proof,
            Route,
            Known,
            Previewed,
        >,
    )> for Narrower
where
    Tier<0>: Admits<R>,
    T: HasOverload<Chosen<Tag, Slots, Index, R>, Fits<Loose, Shape, Values, TierProof>>,
    Slots: Fill<Loose, Shape, Values, TierProof>,
    T: HasContender<Other, Fits<AsIs, Shape, Slots::Types, OtherProof>>,
{
    type Next = Modes;
}

/// An overload with a bare generic takes the types as they are, as it would in a plain call.
pub struct Contender;

impl<
    T,
    Values,
    Shape,
    Tag,
    Slots,
    Index,
    R,
    Other,
    OtherProof,
    Mode,
    Proof,
    Route,
    Known,
    Previewed,
>
    StepHolds<(
        T,
        Values,
        CallState<
            Shape,
            Chosen<Tag, Slots, Index, R>,
            (Other, OtherProof),
            Mode,
            Proof,
            Route,
            Known,
            Previewed,
        >,
    )> for Contender
where
    Tier<1>: Admits<R>,
    T: HasContender<Other, Fits<AsIs, Shape, Values, OtherProof>>,
{
    type Next = Modes;
}

/// An overload of tier `N` takes the arguments, perhaps after a coercion.
pub struct Tier<const N: u8>;

impl<
    T,
    Values,
    Shape,
    Tag,
    Slots,
    Index,
    R,
    TierProof,
    Mode,
    Proof,
    Route,
    Known,
    Previewed,
    const N: u8,
>
    StepHolds<(
        T,
        Values,
        CallState<
            Shape,
            Chosen<Tag, Slots, Index, R>,
            TierProof,
            Mode,
            Proof,
            Route,
            Known,
            Previewed,
        >,
    )> for Tier<N>
where
    Self: Admits<R>,
    T: HasOverload<Chosen<Tag, Slots, Index, R>, Fits<Loose, Shape, Values, TierProof>>,
{
    type Next = Modes;
}

/// An overload takes the arguments if a closure may fit any parameter, such as an alias of `fn()`.
pub struct AnyClosure;

impl<T, Values, Shape, Choice, Proof, Route, Known, Previewed>
    StepHolds<(
        T,
        Values,
        CallState<Shape, Choice, (), Loose<true>, Proof, Route, Known, Previewed>,
    )> for AnyClosure
where
    T: HasOverload<Choice, Fits<Loose<true>, Shape, Values, Proof>>,
{
    type Next = Rivals;
}

/// No overload fits, which [`ReportMisfit`] will say. If the preview has failed, it has given that
/// error already, so this step does not hold and the list goes on to [`Reported`].
pub struct NoneFits;

impl<T, Values, Shape, Choice, TierProof, Mode, Proof, Route, Known, PreviewProof, Blank>
    StepHolds<(
        T,
        Values,
        CallState<Shape, Choice, TierProof, Mode, Proof, Route, Known, (PreviewProof, Blank)>,
    )> for NoneFits
where
    Shape: MaskValues<Values>,
    T: HasOverload<Choice, Fits<Preview, Shape, Shape::Masked, PreviewProof>>,
{
    type Next = ReportMisfit;
}

/// The preview has failed. Ends the choice without a second error.
pub struct Reported;

impl<T, Values, Shape, Choice, TierProof, Mode, Proof, Route, Known, Previewed>
    StepHolds<(
        T,
        Values,
        CallState<Shape, Choice, TierProof, Mode, Proof, Route, Known, Previewed>,
    )> for Reported
{
    type Next = ();
}

/// An overload of the chosen tier takes the arguments in this mode.
pub struct In<Mode>(Mode);

impl<T, Values, Shape, Choice, TierProof, Proof, Route, Known, Previewed, Mode>
    StepHolds<(
        T,
        Values,
        CallState<Shape, Choice, TierProof, Mode, Proof, Route, Known, Previewed>,
    )> for In<Mode>
where
    T: HasOverload<Choice, Fits<Mode, Shape, Values, Proof>>,
{
    type Next = Rivals;
}

/// The tag is still unknown, so several overloads are left.
pub struct Several;

impl<T, Values, Shape, Choice, TierProof, Mode, Proof, Route, AtEnd, Previewed>
    StepHolds<(
        T,
        Values,
        CallState<Shape, Choice, TierProof, Mode, Proof, Route, ((), AtEnd), Previewed>,
    )> for Several
{
    type Next = Counts;
}

/// One of the overloads left has `N` generic parameters.
pub struct Count<const N: u8>;

impl<
    T,
    Values,
    Shape,
    Tag,
    Slots,
    Index,
    R,
    TierProof,
    Mode,
    Proof,
    Route,
    Known,
    Previewed,
    const N: u8,
>
    StepHolds<(
        T,
        Values,
        CallState<
            Shape,
            Chosen<Tag, Slots, Index, R>,
            TierProof,
            Mode,
            Proof,
            Route,
            Known,
            Previewed,
        >,
    )> for Count<N>
where
    Self: Admits<R>,
    T: HasOverload<Chosen<Tag, Slots, Index, R>, Fits<Mode, Shape, Values, Proof>>,
{
    type Next = Signs;
}

/// One of the overloads left has a precedence of the sign `N`.
pub struct Sign<const N: i8>;

impl<
    T,
    Values,
    Shape,
    Tag,
    Slots,
    Index,
    R,
    TierProof,
    Mode,
    Proof,
    Route,
    Known,
    Previewed,
    const N: i8,
>
    StepHolds<(
        T,
        Values,
        CallState<
            Shape,
            Chosen<Tag, Slots, Index, R>,
            TierProof,
            Mode,
            Proof,
            Route,
            Known,
            Previewed,
        >,
    )> for Sign<N>
where
    Self: Admits<R> + Magnitudes,
    T: HasOverload<Chosen<Tag, Slots, Index, R>, Fits<Mode, Shape, Values, Proof>>,
{
    type Next = <Self as Magnitudes>::Steps;
}

/// One of the overloads left has the precedence `N`.
pub struct Precedence<const N: i8>;

impl<
    T,
    Values,
    Shape,
    Tag,
    Slots,
    Index,
    R,
    TierProof,
    Mode,
    Proof,
    Route,
    Known,
    Previewed,
    const N: i8,
>
    StepHolds<(
        T,
        Values,
        CallState<
            Shape,
            Chosen<Tag, Slots, Index, R>,
            TierProof,
            Mode,
            Proof,
            Route,
            Known,
            Previewed,
        >,
    )> for Precedence<N>
where
    Self: Admits<R>,
    T: HasOverload<Chosen<Tag, Slots, Index, R>, Fits<Mode, Shape, Values, Proof>>,
{
    type Next = Routes;
}

/// Several overloads are left, and no later inference could tell them apart.
pub struct Tied<const TIES: bool>;

impl<
    T,
    Values,
    Shape,
    Tag,
    Slots,
    Index,
    R,
    TierProof,
    Mode,
    Proof,
    Route,
    Previewed,
    const TIES: bool,
>
    StepHolds<(
        T,
        Values,
        CallState<
            Shape,
            Chosen<Tag, Slots, Index, R>,
            TierProof,
            Mode,
            Proof,
            Route,
            ((), ()),
            Previewed,
        >,
    )> for Tied<TIES>
where
    Self: Admits<R>,
    T: HasOverload<Chosen<Tag, Slots, Index, R>, Fits<Mode, Shape, Values, Proof>>,
{
    type Next = ReportTie;
}

/// Several overloads are left, as for a number without a suffix. Inference will choose later.
///
/// This step becomes the `Route`. It fixes `SAFE` in the rank, so that a call which is written as
/// safe cannot reach an `unsafe` overload later.
pub struct Postponed<const SAFE: bool>;

impl<T, Values, Shape, Tag, Slots, Index, R, TierProof, Mode, Proof, Previewed, const SAFE: bool>
    StepHolds<(
        T,
        Values,
        CallState<
            Shape,
            Chosen<Tag, Slots, Index, R>,
            TierProof,
            Mode,
            Proof,
            Self,
            ((), ()),
            Previewed,
        >,
    )> for Postponed<SAFE>
where
    Self: Admits<R>,
    T: HasOverload<Chosen<Tag, Slots, Index, R>, Fits<Mode, Shape, Values, Proof>>,
{
    type Next = ();
}

/// One overload is left. This step becomes the `Route`.
pub struct Decided;

impl<T, Values, Shape, Choice, TierProof, Mode, Proof, BeforeTies, Previewed>
    StepHolds<(
        T,
        Values,
        CallState<Shape, Choice, TierProof, Mode, Proof, Self, (BeforeTies, Yes), Previewed>,
    )> for Decided
{
    type Next = ();
}

/// The target has a *contender* that passes `Test`: an overload whose [`Rank`] says `CONTENDS`.
///
/// Testing it must not choose it, so `Other` holds inference variables of its own for that
/// overload.
pub trait HasContender<Other, Test> {}

impl<Set, This, Generics, Tag, Slots, OwnGenerics, Index, const TIES: bool, Test>
    HasContender<(Tag, Slots, OwnGenerics, Index, Tied<TIES>), Test> for Target<Set, This, Generics>
where
    Set: Overload<Tag, This, Slots, Facts<OwnGenerics, Index, ContenderRank<TIES>>, Test> + ?Sized,
{
}

/// Tier 1, one generic parameter, no precedence, safe, and contending.
type ContenderRank<const TIES: bool> = Rank<1, 1, 0, 0, true, true, TIES>;

/// The step `Self` lets an overload of this rank through. As a bound, it fixes one field of the
/// rank.
pub trait Admits<Rank> {}

macro_rules! admits {
    ($($step:ty,)*) => {$(
        impl<
            const TIER: u8, const GENERICS: u8, const SIGN: i8, const PRECEDENCE: i8,
            const SAFE: bool, const CONTENDS: bool, const TIES: bool,
        > Admits<Rank<TIER, GENERICS, SIGN, PRECEDENCE, SAFE, CONTENDS, TIES>> for $step
        {
        }
    )*};
}

admits! {
    Tier<TIER>,
    Count<GENERICS>,
    Sign<SIGN>,
    Precedence<PRECEDENCE>,
    Postponed<SAFE>,
    Tied<TIES>,
}
