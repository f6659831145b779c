//! The order in which `call!` tries overloads.
//!
//! Each `__take_step` derefs through a list of steps, and the first that may hold fixes some of the
//! inference variables in [`Call`]. The methods' names start with `__`, as a user's blanket trait
//! with a method of the same name would be found before them.

#![allow(clippy::type_complexity)]

use super::candidate::{Chosen, Facts, Fits, Offers, Overload, Rank, Target};
use super::index::Indexes;
use super::open_types::{GenericFits, NarrowingFits, RankDecides};
use super::preview::{Masks, Yes};
use super::printing::Prints;
use super::probe::{Ends, Possible, Probe, Probes, Refuted};
use crate::overload::binding::coercion::{AsIs, Derefs, Loose, Preview};
use crate::overload::binding::keywords::NoChoice;
use crate::overload::binding::slots::Fill;
use core::marker::PhantomData;
use core::ops::Deref;

macro_rules! list {
    () => { () };
    ($head:ty $(, $tail:ty)* $(,)?) => { ($head, list!($($tail),*)) };
}

/// A call of a set. All but `Shape` is left to inference.
pub struct Call<Shape, Chosen, Tier, Mode, Proof, Route, Known, Previewed>(
    PhantomData<(Shape, Chosen, Tier, Mode, Proof, Route, Known, Previewed)>,
);

/// `Target` has an overload that contends and passes `Test`. `Other` says which.
pub trait Contests<Other, Test> {}

impl<Set, This, G, Tag, Slots, OwnG, Index, const TIES: bool, Test>
    Contests<(Tag, Slots, OwnG, Index, Tied<TIES>), Test> for Target<Set, This, G>
where
    Set: Overload<Tag, This, Slots, Facts<OwnG, Index, Rank<1, 1, 0, 0, true, true, TIES>>, Test>
        + ?Sized,
{
}

/// A question `Q`, and the steps to try.
pub struct Try<Q, Steps>(PhantomData<(Q, Steps)>);

impl<Q, Step, Others> Deref for Try<Q, (Step, Others)> {
    type Target = Try<Q, Others>;

    fn deref(&self) -> &Try<Q, Others> {
        &Try(PhantomData)
    }
}

impl<Q, Step: Succeeds<Q>, Others> Try<Q, (Step, Others)> {
    /// Takes the first step that may hold.
    pub fn __take_step(&self) -> Try<Q, Step::Next> {
        Try(PhantomData)
    }
}

impl<Q> Try<Q, ()> {
    /// Nothing is left to do.
    pub fn __take_step(&self) -> NoChoice {
        NoChoice
    }
}

impl<Q> Try<Q, First> {
    /// For a call with numbers that have no suffix. A concrete overload would take one as any type,
    /// so a generic one that takes its default type goes first, unless the former is a special case.
    pub fn __with_numbers<Defaults>(
        &self,
    ) -> Try<Q, (ByDefault<Defaults, Narrower>, (ByDefault<Defaults, Contender>, First))> {
        Try(PhantomData)
    }
}

impl<T, V, S, C, P1, M, P, Route, K, W, Steps>
    Try<(T, V, Call<S, C, P1, M, P, Route, K, W>), Steps>
{
    /// For a call whose arguments may have types that are still open. Asks the first question of
    /// [`open_types`](super::open_types), of the arguments with the types that are `Assumed`.
    pub fn __with_open_types<Assumed: Replaces<V>, H, Witness, Verdict, Narrowing, Ranked>(
        &self,
        _: PhantomData<Assumed>,
        _: PhantomData<H>,
    ) -> Try<
        (T, V, Call<S, C, P1, M, P, Route, K, W>),
        (
            IfGenericFits<H, Probe<Witness, Verdict>, Narrowing, Ranked, Steps>,
            (NoGenericFits<Narrowing, Ranked, Steps>, ()),
        ),
    >
    where
        T: Probes<GenericFits<S, Assumed::Values>, H, Probe<Witness, Verdict>>,
    {
        Try(PhantomData)
    }
}

/// A generic overload may fit. Asks the other two questions.
pub struct IfGenericFits<H, Generic, Narrowing, Ranked, Steps>(
    H,
    Generic,
    Narrowing,
    Ranked,
    Steps,
);

impl<H, Generic, W1, V1, W2, V2, Steps, T, V, S, C, P1, M, P, Route, K, W>
    Succeeds<(T, V, Call<S, C, P1, M, P, Route, K, W>)>
    for IfGenericFits<H, Generic, Probe<W1, V1>, Probe<W2, V2>, Steps>
where
    Generic: Ends<Possible>,
    T: Probes<NarrowingFits<S, V>, H, Probe<W1, V1>> + Probes<RankDecides<S, V>, H, Probe<W2, V2>>,
    Steps: WithoutRank,
{
    type Next = Verdicts<Probe<W1, V1>, Probe<W2, V2>, Steps, Steps::Steps>;
}

/// No generic overload fits, as in most calls, so the other two questions are not asked.
pub struct NoGenericFits<Narrowing, Ranked, Steps>(Narrowing, Ranked, Steps);

impl<Q, Steps> Succeeds<Q> for NoGenericFits<(), (), Steps> {
    type Next = Steps;
}

/// The steps for each pair of verdicts. One that is [`Possible`] is tried first, as a verdict that
/// is still unknown would pass for either.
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

impl<Q, First: Ends<V1>, V1, Second: Ends<V2>, V2, Next> Succeeds<Q>
    for Given<First, V1, Second, V2, Next>
{
    type Next = Next;
}

/// The first steps of a call, and what takes their place where rank must not decide.
pub trait WithoutRank {
    /// The steps that leave the choice to inference.
    type Steps;
}

impl WithoutRank for First {
    type Steps = UnrankedModes;
}

// A literal gets no other type later, so the generic that takes its default need not wait.
impl<Defaults, ByContender> WithoutRank for (ByDefault<Defaults, Narrower>, (ByContender, First)) {
    type Steps = (ByContender, (TakesDefaults<Defaults>, UnrankedModes));
}

/// An overload of any rank takes the numbers as their `Defaults`.
pub struct TakesDefaults<Defaults>(Defaults);

impl<Defaults: Replaces<V>, T, V, S, C, P1, P, Route, K, W>
    Succeeds<(T, V, Call<S, C, P1, AsIs, P, Route, K, W>)> for TakesDefaults<Defaults>
where
    T: Offers<C, Fits<AsIs, S, Defaults::Values, P1>> + Offers<C, Fits<AsIs, S, V, P>>,
{
    type Next = list![Waiting, Decided];
}

/// `Step` holds, and one with a bare generic takes the numbers as their `Defaults`.
pub struct ByDefault<Defaults, Step>(Defaults, Step);

impl<Defaults, Step, T, V, S, C, Other, P2, P1, M, P, Route, K, W>
    Succeeds<(T, V, Call<S, C, (Other, P2, P1), M, P, Route, K, W>)> for ByDefault<Defaults, Step>
where
    Defaults: Replaces<V>,
    T: Contests<Other, Fits<AsIs, S, Defaults::Values, P2>>,
    Step: Succeeds<(T, V, Call<S, C, P1, M, P, Route, K, W>)>,
{
    type Next = Step::Next;
}

/// A list with `(Type,)` for each of the values `V` that it replaces, and `()` for each other.
pub trait Replaces<V> {
    /// The new list.
    type Values;
}

impl<V> Replaces<V> for () {
    type Values = V;
}

impl<Others: Replaces<V>, A, V> Replaces<(A, V)> for ((), Others) {
    type Values = (A, Others::Values);
}

impl<Type, Others: Replaces<V>, A, V> Replaces<(A, V)> for ((Type,), Others) {
    type Values = (Type, Others::Values);
}

/// A step that holds for the question `Q`.
pub trait Succeeds<Q> {
    /// The steps of the next `__take_step`.
    type Next;
}

/// The steps of the first `__take_step`.
pub type First = list![Exactly, Otherwise];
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
type Rivals = list![Several, Decided];
type Modes = list![In<AsIs>, In<Derefs>, In<Loose>, In<Loose<true>>];
type UnrankedModes = list![Unranked<AsIs>, Unranked<Derefs>, Unranked<Loose>, Otherwise];
type Counts = list![Count<0>, Count<1>, Count<2>, Count<3>];
type Signs = list![Sign<1>, Sign<0>, Sign<-1>];
type Routes = list![Tied<true>, Postponed<true>, Postponed<false>, Decided];

/// The steps for each sign of a precedence. Few calls have to go through a long list.
pub trait Magnitudes {
    /// Those steps.
    type Steps;
}

macro_rules! magnitudes {
    ($($sign:literal: $($each:literal)*;)*) => {$(
        impl Magnitudes for Sign<$sign> {
            type Steps = list![$(Precedence<$each>),*];
        }
    )*};
}

magnitudes! { 1: 10 9 8 7 6 5 4 3 2 1; 0: 0; -1: -1 -2 -3 -4 -5 -6 -7 -8 -9 -10; }

/// Declares steps. The names in a question are those of [`Call`] and [`Rank`]: `T` is the target,
/// `V` the values, `S` the shape and `C` what is chosen.
macro_rules! steps {
    ($(
        $(#[$doc:meta])*
        $name:ident [$($own:tt)*] [$($args:tt)*] for [$($generics:tt)*] ($($question:tt)*)
        where [$($bounds:tt)*] then $next:ty;
    )*) => {$(
        $(#[$doc])*
        pub struct $name<$($own)*>(PhantomData<fn() -> Self>, PhantomData<steps!(@used $($own)*)>);

        impl<T, V, S, $($generics)*, $($own)*> Succeeds<(T, V, Call<S, $($question)*>)>
            for $name<$($args)*>
        where
            $($bounds)*
        {
            type Next = $next;
        }
    )*};
    (@used $mode:ident) => { $mode };
    (@used $($constant:tt)*) => { () };
}

steps! {
    /// An overload without bare generics takes the types as they are.
    Exactly [] [] for [Tag, Slots, I, R, P, Route, K, W]
        (Chosen<Tag, Slots, I, R>, (), AsIs, P, Route, K, W)
        where [
            S: Indexes<V, I, 0, Done = ()>,
            Tier<0>: Admits<R>,
            T: Offers<Chosen<Tag, Slots, I, R>, Fits<AsIs, S, V, P>>,
        ] then Rivals;

    /// None does. Most calls never get to the long list that follows.
    Otherwise [] [] for [C, P1, M, P, Route, K, W] (C, P1, M, P, Route, K, W) where [] then Tiers;

    /// One takes them after a coercion, and is a special case of one with a bare generic.
    Narrower [] [] for [Tag, Slots, I, R, P1, Other, P2, M, P, Route, K, W]
        (Chosen<Tag, Slots, I, R>, (P1, Other, P2), M, P, Route, K, W)
        where [
            Tier<0>: Admits<R>,
            T: Offers<Chosen<Tag, Slots, I, R>, Fits<Loose, S, V, P1>>,
            Slots: Fill<Loose, S, V, P1>,
            T: Contests<Other, Fits<AsIs, S, Slots::Types, P2>>,
        ] then Modes;

    /// One with a bare generic takes the types as they are, as it would in a plain call.
    Contender [] [] for [Tag, Slots, I, R, Other, P2, M, P, Route, K, W]
        (Chosen<Tag, Slots, I, R>, (Other, P2), M, P, Route, K, W)
        where [
            Tier<1>: Admits<R>,
            T: Contests<Other, Fits<AsIs, S, V, P2>>,
        ] then Modes;

    /// One of this tier takes them, perhaps after a coercion.
    Tier [const N: u8] [N] for [Tag, Slots, I, R, P1, M, P, Route, K, W]
        (Chosen<Tag, Slots, I, R>, P1, M, P, Route, K, W)
        where [Self: Admits<R>, T: Offers<Chosen<Tag, Slots, I, R>, Fits<Loose, S, V, P1>>]
        then Modes;

    /// One takes them, if a closure fits a parameter that does not look as if it did.
    AnyClosure [] [] for [C, P, Route, K, W] (C, (), Loose<true>, P, Route, K, W)
        where [T: Offers<C, Fits<Loose<true>, S, V, P>>] then Rivals;

    /// Reports that none fits. If the preview has done so already, the list goes on to [`Reported`].
    NoneFits [] [] for [C, P2, M, P, Route, K, P1, W] (C, P2, M, P, Route, K, (P1, W))
        where [S: Masks<V>, T: Offers<C, Fits<Preview, S, S::Masked, P1>>]
        then list![Report<P2>];

    /// Of the chosen tier, one takes the arguments in this mode.
    In [Mode] [Mode] for [C, P1, P, Route, K, W] (C, P1, Mode, P, Route, K, W)
        where [T: Offers<C, Fits<Mode, S, V, P>>] then Rivals;

    /// One of any rank takes the arguments in this mode.
    Unranked [Mode] [Mode] for [C, P, Route, K, W] (C, (), Mode, P, Route, K, W)
        where [T: Offers<C, Fits<Mode, S, V, P>>] then list![Waiting, Decided];

    /// The tag is still unknown, and only the types of the arguments can settle it.
    Waiting [] [] for [C, P1, M, P, Route, K, W] (C, P1, M, P, Route, ((), K), W)
        where [] then list![Postponed<true>, Postponed<false>, Decided];

    /// The tag is still unknown.
    Several [] [] for [C, P1, M, P, Route, K, W] (C, P1, M, P, Route, ((), K), W) where [] then Counts;

    /// One of those left has so many generic parameters.
    Count [const N: u8] [N] for [Tag, Slots, I, R, P1, M, P, Route, K, W]
        (Chosen<Tag, Slots, I, R>, P1, M, P, Route, K, W)
        where [Self: Admits<R>, T: Offers<Chosen<Tag, Slots, I, R>, Fits<M, S, V, P>>] then Signs;

    /// One of those left has a precedence of this sign.
    Sign [const N: i8] [N] for [Tag, Slots, I, R, P1, M, P, Route, K, W]
        (Chosen<Tag, Slots, I, R>, P1, M, P, Route, K, W)
        where [Self: Admits<R> + Magnitudes, T: Offers<Chosen<Tag, Slots, I, R>, Fits<M, S, V, P>>]
        then <Self as Magnitudes>::Steps;

    /// One of those left has this precedence.
    Precedence [const N: i8] [N] for [Tag, Slots, I, R, P1, M, P, Route, K, W]
        (Chosen<Tag, Slots, I, R>, P1, M, P, Route, K, W)
        where [Self: Admits<R>, T: Offers<Chosen<Tag, Slots, I, R>, Fits<M, S, V, P>>] then Routes;

    /// Several are left, and will be.
    Tied [const TIES: bool] [TIES] for [Tag, Slots, I, R, P1, M, P, Route, W]
        (Chosen<Tag, Slots, I, R>, P1, M, P, Route, ((), ()), W)
        where [Self: Admits<R>, T: Offers<Chosen<Tag, Slots, I, R>, Fits<M, S, V, P>>]
        then list![Tie];

    /// Several are left, as for a number without a suffix. Inference will choose later.
    Postponed [const SAFE: bool] [SAFE] for [Tag, Slots, I, R, P1, M, P, W]
        (Chosen<Tag, Slots, I, R>, P1, M, P, Self, ((), ()), W)
        where [Self: Admits<R>, T: Offers<Chosen<Tag, Slots, I, R>, Fits<M, S, V, P>>]
        then ();

    /// One is left.
    Decided [] [] for [C, P1, M, P, K, W] (C, P1, M, P, Self, (K, Yes), W) where [] then ();

    /// The preview has failed.
    Reported [] [] for [C, P1, M, P, Route, K, W] (C, P1, M, P, Route, K, W) where [] then ();
}

/// Makes rustc report why no overload fits.
pub struct Report<Proof>(Proof);

impl<T, V, S, C, Proof, P1, M, P, Route, K, W>
    Try<(T, V, Call<S, C, P1, M, P, Route, K, W>), (Report<Proof>, ())>
{
    /// Does not compile. As a bound of the method, this plays no part in finding the method.
    pub fn __take_step(&self) -> NoChoice
    where
        T: Offers<C, Fits<Loose<true>, S, V, Proof>, V::Tuple>,
        V: Prints,
    {
        NoChoice
    }
}

/// Makes rustc report a tie.
pub enum Tie {}

impl<Set: ?Sized, This, G, V: Prints, C> Try<(Target<Set, This, G>, V, C), (Tie, ())> {
    /// Does not compile.
    pub fn __take_step(&self) -> NoChoice
    where
        Set: Prefers<V::Tuple>,
    {
        NoChoice
    }
}

/// Holds for no type.
#[diagnostic::on_unimplemented(
    message = "several overloads of `{Self}` take `{Arguments}` equally well",
    label = "ambiguous call",
    note = "write `#[overload(precedence = 1)]` on the one that should win"
)]
pub trait Prefers<Arguments> {}

/// A step that lets an overload of this rank through.
pub trait Admits<Rank> {}

macro_rules! admits {
    ($($step:ty,)*) => {$(
        impl<
            const T: u8, const G: u8, const S: i8, const P: i8,
            const SAFE: bool, const C: bool, const TIES: bool,
        > Admits<Rank<T, G, S, P, SAFE, C, TIES>> for $step
        {
        }
    )*};
}

admits!(Tier<T>, Count<G>, Sign<S>, Precedence<P>, Postponed<SAFE>, Tied<TIES>,);
