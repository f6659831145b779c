//! How `call!` chooses among the overloads of a set.
//!
//! ```text
//! call!(x.f(a, |c| ..))
//! // becomes, in outline
//! x.f_with_2_arguments(shape_marker::<SHAPE>(), |q| { q.__take_step().__take_step().. }, a, |c| ..).call()
//! ```
//!
//! The arguments stay where they were written. rustc reads closures after the other arguments and
//! in order, so the first closure, which never runs, knows the type of `a` and has chosen before the
//! user's closure is read. [`steps`](super::steps) has the order of that choice.

#![allow(clippy::type_complexity)]

use super::candidate::{Chosen, Facts, Fits, Names, Offers, Overload, Target};
use super::index::Marked;
use super::preview::{Expects, Masks, Settles};
use super::printing::Prints;
use super::steps::{Call, Decided, First, Postponed, Try};
use crate::overload::binding::coercion::Preview;
use crate::overload::binding::inference::Then;
use crate::overload::binding::keywords::{Bind, Has, Mentions, NoChoice, Starts};
use crate::overload::binding::slots::Fill;
use crate::overload::results::outcome::{Undecided, UndecidedUnsafe};
use core::marker::PhantomData;

/// The first argument of an entry point for positional arguments. It brings the call's shape.
pub struct ShapeMarker<Target, Generics = ()>(PhantomData<fn() -> (Target, Generics)>);

/// Makes a shape_marker.
#[inline(always)]
pub const fn shape_marker<Shape, Target: Begins<Shape, H>, H, Generics>(
    _: PhantomData<H>,
    _: PhantomData<Generics>,
) -> ShapeMarker<Target, Generics> {
    ShapeMarker(PhantomData)
}

/// Tells a set the shape of a call.
pub trait Begins<Shape, InferenceDefault> {}

impl<Shape, H> Begins<Shape, H> for NoChoice {}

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
    for SetArguments<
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

/// A call of `Set` with `Values`.
pub trait SetCall<Set: ?Sized, This, Generics, Values> {
    /// What the closure that chooses the overload starts from.
    type Start;
    /// What has the method `call`.
    type Output;
    /// Runs the overload.
    #[track_caller]
    fn run(this: This, values: Values) -> Self::Output;
}

impl<Set, This, G, Values, Shape, Tag, Slots, Index, R, Tier, Mode, Proof, Route, Known, P1>
    SetCall<Set, This, G, Values>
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
pub struct SetArguments<Set: ?Sized, This, Generics, Values, Call>(
    pub Values,
    PhantomData<fn(&Set, This, Generics, Call)>,
);

impl<Set: ?Sized, This, G, Values, C: SetCall<Set, This, G, Values>> Starts
    for SetArguments<Set, This, G, Values, C>
{
    type Start = C::Start;
}

impl<Set: ?Sized, This, H, G, Values, Shape, C> Bind<(H, G), Shape, Values, ()>
    for SetArguments<Set, This, G, Values, C>
where
    Shape: Then<Self, Is: Begins<Shape, H>>,
{
    #[inline(always)]
    fn bind(values: Values) -> Self {
        Self(values, PhantomData)
    }
}

impl<Set: ?Sized, This, G, V, Shape, C, Tier, M, Proof, Route, K, W, const KEY: u64, P, At>
    Has<KEY, P, At> for SetArguments<Set, This, G, V, Call<Shape, C, Tier, M, Proof, Route, K, W>>
where
    Target<Set, This, G>: Offers<C, Names<KEY, P, At>>,
{
}

impl<Set: ?Sized, This, G, V, Shape, Tag, Slots, Index, R, Tier, M, P, Route, K, W, Key, Marks>
    Mentions<(Key, Marks)>
    for SetArguments<
        Set,
        This,
        G,
        V,
        Call<Shape, Chosen<Tag, Slots, Index, R>, Tier, M, P, Route, K, W>,
    >
where
    (Index,): Marked<Marks, Self>,
{
    type Is = <(Index,) as Marked<Marks, Self>>::Is;
}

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
