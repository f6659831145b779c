//! The steps that go first in a call whose arguments may have types that are still open.
//!
//! They probe the three claims of [`open_types`](super::open_types), in two `__take_step`s:
//!
//! 1. Unless [`GenericFits`], the call goes on as usual.
//! 2. If [`NarrowingFits`] and not [`RankDecides`], it goes on without ranks, and waits for
//!    inference. Otherwise it goes on as usual.
//!
//! `Generic`, `Narrowing` and `Ranked` are the [`Probe`]s of those claims, and `Steps` the usual
//! steps.

#![allow(clippy::type_complexity)]

use super::call_state::CallState;
use super::candidate::{Fits, HasOverload};
use super::choosing_closure::{StepHolds, StepList, list};
use super::number_steps::{ByDefault, Replaces};
use super::open_types::{GenericFits, NarrowingFits, RankDecides};
use super::probe::{Ends, Possible, Probe, Probes, Refuted};
use super::steps::{Decided, FirstSteps, Narrower, Otherwise, Postponed};
use crate::overload::binding::coercion::{AsIs, Derefs, Loose};
use core::marker::PhantomData;

impl<T, Values, Shape, Choice, TierProof, Mode, Proof, Route, Known, Previewed, Steps>
    StepList<
        (T, Values, CallState<Shape, Choice, TierProof, Mode, Proof, Route, Known, Previewed>),
        Steps,
    >
{
    /// Starts the first probe, on the arguments with the types that are `Assumed`.
    pub fn __with_open_types<
        Assumed: Replaces<Values>,
        Infer,
        Witness,
        Verdict,
        Narrowing,
        Ranked,
    >(
        &self,
        _: PhantomData<Assumed>,
        _: PhantomData<Infer>,
    ) -> StepList<
        (T, Values, CallState<Shape, Choice, TierProof, Mode, Proof, Route, Known, Previewed>),
        (
            IfGenericFits<Infer, Probe<Witness, Verdict>, Narrowing, Ranked, Steps>,
            (NoGenericFits<Narrowing, Ranked, Steps>, ()),
        ),
    >
    where
        T: Probes<GenericFits<Shape, Assumed::Values>, Infer, Probe<Witness, Verdict>>,
    {
        StepList(PhantomData)
    }
}

/// A generic overload may fit. Ends the first probe, and starts the other two.
pub struct IfGenericFits<Infer, Generic, Narrowing, Ranked, Steps>(
    Infer,
    Generic,
    Narrowing,
    Ranked,
    Steps,
);

impl<
    Infer,
    Generic,
    NarrowingWitness,
    NarrowingVerdict,
    RankedWitness,
    RankedVerdict,
    Steps,
    T,
    Values,
    Shape,
    Choice,
    TierProof,
    Mode,
    Proof,
    Route,
    Known,
    Previewed,
> StepHolds<(T, Values, CallState<Shape, Choice, TierProof, Mode, Proof, Route, Known, Previewed>)>
    for IfGenericFits<
        Infer,
        Generic,
        Probe<NarrowingWitness, NarrowingVerdict>,
        Probe<RankedWitness, RankedVerdict>,
        Steps,
    >
where
    Generic: Ends<Possible>,
    T: Probes<NarrowingFits<Shape, Values>, Infer, Probe<NarrowingWitness, NarrowingVerdict>>,
    T: Probes<RankDecides<Shape, Values>, Infer, Probe<RankedWitness, RankedVerdict>>,
    Steps: WithoutRank,
{
    type Next = Verdicts<
        Probe<NarrowingWitness, NarrowingVerdict>,
        Probe<RankedWitness, RankedVerdict>,
        Steps,
        Steps::Steps,
    >;
}

/// No generic overload fits, as in most calls. The other two probes are not started, and are set to
/// `()`, as rustc would otherwise report that it cannot infer them.
pub struct NoGenericFits<Narrowing, Ranked, Steps>(Narrowing, Ranked, Steps);

impl<Question, Steps> StepHolds<Question> for NoGenericFits<(), (), Steps> {
    type Next = Steps;
}

/// The steps for each pair of verdicts. The order matters: a verdict that is still unknown would
/// pass for either, and it means [`Possible`], so that is tried first.
type Verdicts<Narrowing, Ranked, ByRank, ByInference> = list![
    Given<Narrowing, Possible, Ranked, Possible, ByRank>,
    Given<Narrowing, Possible, Ranked, Refuted, ByInference>,
    Given<Narrowing, Refuted, Ranked, Possible, ByRank>,
    Given<Narrowing, Refuted, Ranked, Refuted, ByRank>,
];

/// The probes `First` and `Second` end with these verdicts.
pub struct Given<First, FirstVerdict, Second, SecondVerdict, Next>(
    PhantomData<(First, FirstVerdict, Second, SecondVerdict, Next)>,
);

impl<
    Question,
    First: Ends<FirstVerdict>,
    FirstVerdict,
    Second: Ends<SecondVerdict>,
    SecondVerdict,
    Next,
> StepHolds<Question> for Given<First, FirstVerdict, Second, SecondVerdict, Next>
{
    type Next = Next;
}

/// The usual first steps of a call, and what takes their place where rank must not decide.
pub trait WithoutRank {
    /// The steps that leave the choice to inference.
    type Steps;
}

type UnrankedModes = list![Unranked<AsIs>, Unranked<Derefs>, Unranked<Loose>, Otherwise];

impl WithoutRank for FirstSteps {
    type Steps = UnrankedModes;
}

// A literal gets no other type later, so the generic that takes its default need not wait.
impl<Defaults, ByContender> WithoutRank
    for (ByDefault<Defaults, Narrower>, (ByContender, FirstSteps))
{
    type Steps = (ByContender, (TakesDefaults<Defaults>, UnrankedModes));
}

/// An overload of any rank takes the numbers as their `Defaults`.
pub struct TakesDefaults<Defaults>(Defaults);

impl<
    Defaults: Replaces<Values>,
    T,
    Values,
    Shape,
    Choice,
    TierProof,
    Proof,
    Route,
    Known,
    Previewed,
> StepHolds<(T, Values, CallState<Shape, Choice, TierProof, AsIs, Proof, Route, Known, Previewed>)>
    for TakesDefaults<Defaults>
where
    T: HasOverload<Choice, Fits<AsIs, Shape, Defaults::Values, TierProof>>,
    T: HasOverload<Choice, Fits<AsIs, Shape, Values, Proof>>,
{
    type Next = list![Waiting, Decided];
}

/// An overload of any rank takes the arguments in this mode.
pub struct Unranked<Mode>(Mode);

impl<T, Values, Shape, Choice, Proof, Route, Known, Previewed, Mode>
    StepHolds<(T, Values, CallState<Shape, Choice, (), Mode, Proof, Route, Known, Previewed>)>
    for Unranked<Mode>
where
    T: HasOverload<Choice, Fits<Mode, Shape, Values, Proof>>,
{
    type Next = list![Waiting, Decided];
}

/// The tag is still unknown, and only the types of the arguments can settle it.
pub struct Waiting;

impl<T, Values, Shape, Choice, TierProof, Mode, Proof, Route, AtEnd, Previewed>
    StepHolds<(
        T,
        Values,
        CallState<Shape, Choice, TierProof, Mode, Proof, Route, ((), AtEnd), Previewed>,
    )> for Waiting
{
    type Next = list![Postponed<true>, Postponed<false>, Decided];
}
