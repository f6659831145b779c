//! The start and the end of a `call!` of a set.
//!
//! ```text
//! call!(x.f(a, |c| ..))
//! // becomes, in outline
//! x.f_with_2_arguments(shape_marker::<SHAPE>(), |q| { q.__take_step().. }, a, |c| ..).call()
//! ```
//!
//! The arguments stay where they were written. rustc reads closures after the other arguments, and
//! in order, so it goes through the call like this:
//!
//! 1. [`shape_marker`] starts the [preview](super::preview), through [`BeginCall`].
//! 2. `a` gets its type.
//! 3. The [choosing closure](super::choosing_closure) takes the [steps](super::steps).
//! 4. The user's closure is read, with the signature that the chosen overload expects.
//!
//! At run time only [`SetCall::run`] is left. [`call_state`](super::call_state) has the key to the
//! type parameters.

#![allow(clippy::type_complexity)]

use super::call_state::CallState;
use super::candidate::{Chosen, Facts, Fits, HasKeyword, HasOverload, Overload, Target};
use super::choosing_closure::StepList;
use super::index::Marked;
use super::preview::{MaskValues, SuggestTypes, WatchTag};
use super::printing::Printable;
use super::steps::{Decided, FirstSteps, Postponed};
use crate::overload::binding::coercion::Preview;
use crate::overload::binding::fill::Fill;
use crate::overload::binding::inference::OnceKnown;
use crate::overload::binding::keywords::{
    Bind, HasParam, HasStart, Impossible, ListsKeyword, MarkKeyword, Search, TakesKeywords,
};
use crate::overload::binding::no_choice::NoChoice;
use crate::overload::binding::slots::{Here, There};
use crate::overload::results::undecided::Undecided;
use crate::overload::results::undecided_unsafe::UndecidedUnsafe;
use core::marker::PhantomData;

/// The arguments of a call of a set. `State` is a `CallState`.
///
/// A call with keywords passes this value. A call by position only names the type, in its marker.
pub struct SetArguments<Set: ?Sized, This, Generics, Values, State>(
    pub Values,
    PhantomData<fn(&Set, This, Generics, State)>,
);

/// The first argument of an entry point for positional arguments. It brings the call's shape to
/// `Args`, which is [`SetArguments`], or [`NoChoice`] for a function without other overloads.
pub struct ShapeMarker<Args, Generics = ()>(PhantomData<fn() -> (Args, Generics)>);

/// Makes the marker. The macro writes `Shape`, and the entry point's parameter decides `Args`.
#[inline(always)]
pub const fn shape_marker<Shape, Args: BeginCall<Shape, Infer>, Infer, Generics>(
    _: PhantomData<Infer>,
    _: PhantomData<Generics>,
) -> ShapeMarker<Args, Generics> {
    ShapeMarker(PhantomData)
}

/// Tells a set the shape of a call, and starts the preview.
pub trait BeginCall<Shape, Infer> {}

impl<Shape, Infer> BeginCall<Shape, Infer> for NoChoice {}

// Most of the parameters only take `SetArguments` and `CallState` apart. The preview adds:
//
// - `Masked`: `Values`, with `()` for each argument that it passes over;
// - `PreviewProof`: the path by which those fit;
// - `Types`: the type of the parameter that each argument reaches;
// - `Blank`: stays unknown as long as the tag does, so that an error shows `_` for each argument.
//
// The order of the bounds matters, as each needs what those before it infer.
impl<
    Set,
    This,
    Generics,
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
    BeforeTies,
    AtEnd,
    PreviewProof,
    Infer,
    Masked,
    Types,
    Blank,
> BeginCall<Shape, Infer>
    for SetArguments<
        Set,
        This,
        Generics,
        Values,
        CallState<
            Shape,
            Chosen<Tag, Slots, Index, R>,
            TierProof,
            Mode,
            Proof,
            Route,
            (BeforeTies, AtEnd),
            (PreviewProof, Blank),
        >,
    >
where
    Shape: MaskValues<Values, Masked = Masked>,
    Set: Overload<
            Tag,
            This,
            Slots,
            Facts<Generics, Index, R>,
            Fits<Preview, Shape, Masked, PreviewProof>,
            Values::Blanks<Blank>,
        > + ?Sized,
    Values: Printable,
    Slots: Fill<Preview, Shape, Masked, PreviewProof, Types = Types>,
    Types: SuggestTypes<Infer, Values>,
    Tag: WatchTag<Infer, BeforeTies, AtEnd, Index> + OnceKnown<(), Is = Blank>,
{
}

/// A call of `Set` with `Values`. Entry points know a `CallState` only by this trait.
pub trait SetCall<Set: ?Sized, This, Generics, Values> {
    /// The argument of the closure that chooses the overload.
    type Start;
    /// What has the method `call`.
    type Output;
    /// Runs the overload.
    #[track_caller]
    fn run(this: This, values: Values) -> Self::Output;
}

impl<
    Set,
    This,
    Generics,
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
> SetCall<Set, This, Generics, Values>
    for CallState<
        Shape,
        Chosen<Tag, Slots, Index, R>,
        TierProof,
        Mode,
        Proof,
        Route,
        Known,
        Previewed,
    >
where
    Set: ?Sized,
    Route: RunOverload<
            Set,
            Tag,
            This,
            Slots,
            Facts<Generics, Index, R>,
            Fits<Mode, Shape, Values, Proof>,
            Values,
        >,
{
    type Start = StepList<(Target<Set, This, Generics>, Values, Self), FirstSteps>;
    type Output = Route::Output;

    #[inline(always)]
    fn run(this: This, values: Values) -> Self::Output {
        Route::run(this, values)
    }
}

// The next impls let `binding::keywords` treat a set as it does a single function.

impl<Set: ?Sized, This, Generics, Values, State: SetCall<Set, This, Generics, Values>> HasStart
    for SetArguments<Set, This, Generics, Values, State>
{
    type Start = State::Start;
}

// `Shape` stays unknown after a wrong keyword. The preview waits for it, or it would add an error.
impl<Set: ?Sized, This, Infer, Generics, Values, Shape, State>
    Bind<(Infer, Generics), Shape, Values, ()> for SetArguments<Set, This, Generics, Values, State>
where
    Shape: OnceKnown<Self, Is: BeginCall<Shape, Infer>>,
{
    #[inline(always)]
    fn bind(values: Values) -> Self {
        Self(values, PhantomData)
    }
}

impl<
    Set: ?Sized,
    This,
    Generics,
    Values,
    Shape,
    Choice,
    TierProof,
    Mode,
    Proof,
    Route,
    Known,
    Previewed,
    const KEY: u64,
    Positional,
    At,
> HasParam<KEY, Positional, At>
    for SetArguments<
        Set,
        This,
        Generics,
        Values,
        CallState<Shape, Choice, TierProof, Mode, Proof, Route, Known, Previewed>,
    >
where
    Target<Set, This, Generics>: HasOverload<Choice, HasKeyword<KEY, Positional, At>>,
{
}

impl<
    Set,
    This,
    Generics,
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
    Key,
    Marks,
> MarkKeyword<(Key, Marks)>
    for SetArguments<
        Set,
        This,
        Generics,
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
    >
where
    (Index,): Marked<Marks, Set>,
{
    type Owner = <(Index,) as Marked<Marks, Set>>::Is;
}

#[diagnostic::do_not_recommend]
impl<Set, This, Generics, Values, State, const KEY: u64, At>
    TakesKeywords<Search<SetArguments<Set, This, Generics, Values, State>, KEY>, There<At>> for Set
where
    SetArguments<Set, This, Generics, Values, State>: HasParam<KEY, (), At>,
{
}

// A second impl that never applies, as `ListsKeyword` has for a single function.
#[diagnostic::do_not_recommend]
impl<Set: Impossible, This, Generics, Values, State, const KEY: u64>
    TakesKeywords<Search<SetArguments<Set, This, Generics, Values, State>, KEY>, Here> for Set
{
}

#[diagnostic::do_not_recommend]
impl<Set, This, Generics, Values, State, const KEY: u64, At>
    ListsKeyword<Search<SetArguments<Set, This, Generics, Values, State>, KEY>, At> for Set
{
}

/// Runs the overload, and wraps its result. `Self` is the route that the last step chose.
pub trait RunOverload<Set: ?Sized, Tag, This, Slots, Facts, Fits, Values> {
    /// What has the method `call`.
    type Output;
    /// Runs the overload.
    #[track_caller]
    fn run(this: This, values: Values) -> Self::Output;
}

/// Implements [`RunOverload`] for each row: `Route => its output, what makes that of an Out;`.
macro_rules! routes {
    ($($route:ty => $output:ty, $wrap:expr;)*) => {$(
        impl<Set, Tag, This, Slots, Facts, Mode, Shape, Values, Proof, Out>
            RunOverload<Set, Tag, This, Slots, Facts, Fits<Mode, Shape, Values, Proof>, Values> for $route
        where
            Set: Overload<Tag, This, Slots, Facts, (), Output = Out> + ?Sized,
            Slots: Fill<Mode, Shape, Values, Proof>,
        {
            type Output = $output;

            #[inline(always)]
            fn run(this: This, values: Values) -> $output {
                $wrap(Set::call(this, Slots::fill(values)))
            }
        }
    )*};
}

routes! {
    Decided => Out, core::convert::identity;
    Postponed<true> => Undecided<Out>, Undecided;
    Postponed<false> => UndecidedUnsafe<Out>, UndecidedUnsafe;
}
