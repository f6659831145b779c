//! How `call!` chooses among the overloads of a set.
//!
//! ```text
//! call!(x.f(a, |c| ..))
//! // becomes, in outline
//! x.f_with_2_arguments(ticket::<SHAPE>(), |q| { q.narrow().narrow().. }, a, |c| ..).call()
//! ```
//!
//! The arguments stay where they were written. rustc reads closures after the other arguments and
//! in order, so the first closure, which never runs, knows the type of `a` and has chosen before the
//! user's closure is read. Each `narrow` derefs through a list of steps, and the first that may hold
//! fixes some of the inference variables in [`Call`].

#![allow(clippy::type_complexity)]

use super::coercion::{AsIs, Closure, Derefs, Early, Loose, Preview, Value};
use super::inference::{Hints, Suggests, Then};
use super::keywords::{Alone, Bind, Has, Starts};
use super::outcome::{Undecided, UndecidedUnsafe};
use super::slots::{After, Fill, Find, Key, Named};
use core::marker::PhantomData;
use core::ops::Deref;

/// An overload whose parameters pass `Test`. rustc drops the candidates whose bounds fail.
///
/// `Tag` is a type of that overload alone. `This` is the receiver of a method, or else says whose
/// associated function it is. `Facts` is a [`Facts`]. `Arguments` is there for the error.
#[diagnostic::on_unimplemented(
    message = "no overload of `{Self}` takes `{Arguments}`",
    label = "no overload fits the number, the keywords and the types of these arguments"
)]
pub trait Overload<Tag, This, Slots, Facts, Test, Arguments = ()> {
    /// What has the method `call`, with the overload's own lints and `unsafe`.
    type Output;
    /// Runs the overload.
    #[track_caller]
    fn call(this: This, slots: Slots) -> Self::Output;
}

/// What rustc can compare in an impl's header, which is far quicker than testing its bounds.
///
/// `Generics` stands for a turbofish. `Index` repeats the types of the first three parameters, and
/// then of each parameter at the hash of its name. It ends with the result, for the bounds that its type implies.
pub struct Facts<Generics, Index, Rank>(Generics, Index, Rank);

/// Where an overload comes in the order of choice.
///
/// `TIER` counts its bare generic parameters up to 3, and is 4 or 5 for a variadic one. One that
/// `CONTENDS` goes before an overload that needs a coercion, unless it could take that one's types.
/// One that `TIES` has no parameter by which later inference could tell it from a rival.
pub struct Rank<
    const TIER: u8,
    const GENERICS: u8,
    const SIGN: i8 = 0,
    const PRECEDENCE: i8 = 0,
    const SAFE: bool = true,
    const CONTENDS: bool = false,
    const TIES: bool = false,
>;

/// A test of a list of parameters.
pub trait Passes<Slots> {
    /// Makes rustc keep what the test infers, for the overload's own bounds.
    type Done;
}

/// The test that the arguments fit.
pub struct Fits<Mode, Shape, Values, Proof>(Mode, Shape, Values, Proof);

/// The test that there is a parameter `KEY` after the positional arguments.
pub struct Names<const KEY: u64, Positional, At>(Positional, At);

impl<Slots> Passes<Slots> for () {
    type Done = ();
}

impl<Slots: Fill<M, S, V, Proof, Types = Types>, M, S, V, Proof, Types> Passes<Slots>
    for Fits<M, S, V, Proof>
{
    type Done = ();
}

impl<Slots: After<P, Slots: Find<KEY, At>>, const KEY: u64, P, At> Passes<Slots>
    for Names<KEY, P, At>
{
    type Done = ();
}

/// The overload that a call reaches, as far as inference has found it.
pub struct Chosen<Tag, Slots, Index, Rank>(Tag, Slots, Index, Rank);

/// A call of a set. All but `Shape` is left to inference.
pub struct Call<Shape, Chosen, Tier, Mode, Proof, Route, Known, Previewed>(
    PhantomData<(Shape, Chosen, Tier, Mode, Proof, Route, Known, Previewed)>,
);

/// The first argument of an entry point for positional arguments. It brings the call's shape.
pub struct Ticket<Target, Generics = ()>(PhantomData<fn() -> (Target, Generics)>);

/// Makes a ticket.
#[inline(always)]
pub const fn ticket<Shape, Target: Begins<Shape, H>, H, Generics>(
    _: PhantomData<H>,
    _: PhantomData<Generics>,
) -> Ticket<Target, Generics> {
    Ticket(PhantomData)
}

/// Tells a set the shape of a call.
pub trait Begins<Shape, Hints> {}

impl<Shape, H> Begins<Shape, H> for Alone {}

impl<
    Set,
    This,
    G,
    V,
    Shape,
    Tag,
    Slots,
    Index,
    R,
    Tier,
    M,
    P,
    Route,
    K1,
    K2,
    P1,
    H,
    Masked,
    Types,
    Blank,
> Begins<Shape, H>
    for Bound<
        Set,
        This,
        G,
        V,
        Call<Shape, Chosen<Tag, Slots, Index, R>, Tier, M, P, Route, (K1, K2), (P1, Blank)>,
    >
where
    Shape: Masks<V, Masked = Masked>,
    Set: Overload<
            Tag,
            This,
            Slots,
            Facts<G, Index, R>,
            Fits<Preview, Shape, Masked, P1>,
            V::Blanks<Blank>,
        > + ?Sized,
    V: Prints,
    Slots: Fill<Preview, Shape, Masked, P1, Types = Types>,
    Types: Expects<H, V>,
    Tag: Settles<H, K1, K2, Index> + Then<(), Is = Blank>,
{
}

/// The set, what stands for the receiver, and the turbofish.
pub struct Target<Set: ?Sized, This, Generics>(PhantomData<fn(&Set, This, Generics)>);

/// `Target` has the overload `Chosen`, which passes `Test`.
pub trait Offers<Chosen, Test, Arguments = ()> {}

impl<Set, This, G, Tag, Slots, Index, R, Test, A> Offers<Chosen<Tag, Slots, Index, R>, Test, A>
    for Target<Set, This, G>
where
    Set: Overload<Tag, This, Slots, Facts<G, Index, R>, Test, A> + ?Sized,
{
}

/// `Target` has an overload that contends and passes `Test`. `Other` says which.
pub trait Contests<Other, Test> {}

impl<Set, This, G, Tag, Slots, OwnG, Index, const TIES: bool, Test>
    Contests<(Tag, Slots, OwnG, Index, Tied<TIES>), Test> for Target<Set, This, G>
where
    Set: Overload<Tag, This, Slots, Facts<OwnG, Index, Rank<1, 1, 0, 0, true, true, TIES>>, Test>
        + ?Sized,
{
}

/// A call of `Set` with `Values`.
pub trait Query<Set: ?Sized, This, Generics, Values> {
    /// What the closure that chooses the overload starts from.
    type Start;
    /// What has the method `call`.
    type Output;
    /// Runs the overload.
    #[track_caller]
    fn run(this: This, values: Values) -> Self::Output;
}

impl<Set, This, G, Values, Shape, Tag, Slots, Index, R, Tier, Mode, Proof, Route, Known, P1>
    Query<Set, This, G, Values>
    for Call<Shape, Chosen<Tag, Slots, Index, R>, Tier, Mode, Proof, Route, Known, P1>
where
    Set: ?Sized,
    Route:
        Runs<Set, Tag, This, Slots, Facts<G, Index, R>, Fits<Mode, Shape, Values, Proof>, Values>,
{
    type Start = Try<(Target<Set, This, G>, Values, Self), First>;
    type Output = Route::Output;

    #[inline(always)]
    fn run(this: This, values: Values) -> Self::Output {
        Route::run(this, values)
    }
}

/// The arguments of a call of a set.
pub struct Bound<Set: ?Sized, This, Generics, Values, Call>(
    pub Values,
    PhantomData<fn(&Set, This, Generics, Call)>,
);

impl<Set: ?Sized, This, G, Values, C: Query<Set, This, G, Values>> Starts
    for Bound<Set, This, G, Values, C>
{
    type Start = C::Start;
}

impl<Set: ?Sized, This, H, G, Values, Shape, C> Bind<(H, G), Shape, Values, ()>
    for Bound<Set, This, G, Values, C>
where
    Shape: Then<Self, Is: Begins<Shape, H>>,
{
    #[inline(always)]
    fn bind(values: Values) -> Self {
        Self(values, PhantomData)
    }
}

impl<Set: ?Sized, This, G, V, Shape, C, Tier, M, Proof, Route, K, W, const KEY: u64, P, At>
    Has<KEY, P, At> for Bound<Set, This, G, V, Call<Shape, C, Tier, M, Proof, Route, K, W>>
where
    Target<Set, This, G>: Offers<C, Names<KEY, P, At>>,
{
}

/// Hides the types that a preview passes over, so that rustc can reuse its answer for other calls.
pub trait Masks<Values> {
    /// `Values` with `()` for each that is not [`Early`].
    type Masked;
}

impl<Kind: Masks<A>, Shape: Masks<Values>, A, Values> Masks<(A, Values)> for (Kind, Shape) {
    type Masked = (Kind::Masked, Shape::Masked);
}

macro_rules! masks {
    ($([$($generics:tt)*] $shape:ty, $values:ty => $masked:ty;)*) => {$(
        impl<$($generics)*> Masks<$values> for $shape {
            type Masked = $masked;
        }
    )*};
}

masks! {
    [] (), () => ();
    [Keys: Masks<V>, V] Named<Keys>, V => Keys::Masked;
    [const KEY: u64, const B: usize, Kind: Masks<A>, A] Key<KEY, B, Kind>, A => Kind::Masked;
    [A] Early, A => A;
    [A] Value, A => ();
    [A, const N: usize] Closure<N>, A => ();
}

/// Once these types of parameters are known, rustc expects them of the arguments yet to be read.
pub trait Expects<Hints, Values> {}

impl<H> Expects<H, ()> for () {}
impl<H: Hints, T, Types: Expects<H, V>, A, V> Expects<H, (A, V)> for (T, Types) where
    H::Of<T>: Suggests<A>
{
}

/// Once a tag is known, makes each `K` a [`Yes`], unless its step has found the tag unknown.
/// It also fills the places of the index that several keywords share, and that are open for that.
pub trait Settles<Hints, K1, K2, Index> {}

impl<Tag, Of: Hints, K1, K2, A, B, C, D, E, F, G, H, Result>
    Settles<Of, K1, K2, (A, B, C, D, E, F, G, H, Result)> for Tag
where
    Of::Of<Yes>: Suggests<K1> + Suggests<K2>,
    Of::Of<()>: Suggests<D> + Suggests<E> + Suggests<F> + Suggests<G> + Suggests<H>,
{
}

/// The tag was known in time.
pub enum Yes {}

/// Runs the overload, and wraps its result for the route that the last step chose.
pub trait Runs<Set: ?Sized, Tag, This, Slots, Facts, Fits, Values> {
    /// What has the method `call`.
    type Output;
    /// Runs the overload.
    #[track_caller]
    fn run(this: This, values: Values) -> Self::Output;
}

macro_rules! routes {
    ($($route:ty => $output:ty, $wrap:expr;)*) => {$(
        impl<Set, Tag, This, Slots, F, Mode, Shape, Values, Proof, Out>
            Runs<Set, Tag, This, Slots, F, Fits<Mode, Shape, Values, Proof>, Values> for $route
        where
            Set: Overload<Tag, This, Slots, F, (), Output = Out> + ?Sized,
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
    pub fn narrow(&self) -> Try<Q, Step::Next> {
        Try(PhantomData)
    }
}

impl<Q> Try<Q, ()> {
    /// Nothing is left to do.
    pub fn narrow(&self) -> Alone {
        Alone
    }
}

/// A step that holds for the question `Q`.
pub trait Succeeds<Q> {
    /// The steps of the next `narrow`.
    type Next;
}

macro_rules! list {
    () => { () };
    ($head:ty $(, $tail:ty)* $(,)?) => { ($head, list!($($tail),*)) };
}

type First = list![Exactly, Otherwise];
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
    pub fn narrow(&self) -> Alone
    where
        T: Offers<C, Fits<Loose<true>, S, V, Proof>, V::Tuple>,
        V: Prints,
    {
        Alone
    }
}

/// Makes rustc report a tie.
pub enum Tie {}

impl<Set: ?Sized, This, G, V: Prints, C> Try<(Target<Set, This, G>, V, C), (Tie, ())> {
    /// Does not compile.
    pub fn narrow(&self) -> Alone
    where
        Set: Prefers<V::Tuple>,
    {
        Alone
    }
}

/// Holds for no type.
#[diagnostic::on_unimplemented(
    message = "several overloads of `{Self}` take `{Arguments}` equally well",
    label = "ambiguous call",
    note = "write `#[overload(precedence = 1)]` on the one that should win"
)]
pub trait Prefers<Arguments> {}

/// A list of types, as an error shows it.
pub trait Prints {
    /// The tuple of those types.
    type Tuple;
    /// As many of `T`, for types that are not known yet.
    type Blanks<T>;
}

macro_rules! prints {
    ($($ty:ident)* $(; $more:ident)?) => {
        impl<$($ty,)* $($more)?> Prints for prints!(@list $($ty)* $(; $more)?) {
            type Tuple = prints!(@tuple $($ty),*);
            type Blanks<Blank> = prints!(@tuple $(prints!(@blank $ty Blank)),*);
        }
    };
    (@list) => { () };
    (@list ; $more:ident) => { $more };
    (@list $head:ident $($tail:tt)*) => { ($head, prints!(@list $($tail)*)) };
    (@tuple $($ty:ty),*) => { ($($ty,)*) };
    (@blank $ty:ident $blank:ident) => { $blank };
    (@each [$($done:ident)*]) => { prints!($($done)*; More); };
    (@each [$($done:ident)*] $next:ident $($others:ident)*) => {
        prints!($($done)*);
        prints!(@each [$($done)* $next] $($others)*);
    };
}

prints!(@each [] A B C D E F G H I J K L M N O P Q);

/// A step that lets an overload of this rank through.
pub trait Admits<Rank> {}

macro_rules! admits {
    ($($step:ty,)*) => {$(
        impl<const T: u8, const G: u8, const S: i8, const P: i8, const SAFE: bool, const C: bool, const TIES: bool> Admits<Rank<T, G, S, P, SAFE, C, TIES>> for $step
        {
        }
    )*};
}

admits!(Tier<T>, Count<G>, Sign<S>, Precedence<P>, Postponed<SAFE>, Tied<TIES>,);

/// Puts the types of the arguments, from the position `AT` on, into the `Index` of [`Facts`].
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

macro_rules! contains {
    ($($at:literal $ty:ident)*) => {$(
        impl<A, B, C, D, E, F, G, H, Result, Done> Contains<$at, $ty, Done> for ((A, B, C, D, E, F, G, H, Result),) {
            type Done = Done;
        }
    )*};
}

contains!(0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H);
