//! Where a call is kept while its decorator runs.
//!
//! A sync decorator owns its call. A future stores each of its parameters and variables apart, so an
//! async decorator only points to its call, which lies in a *room* of the wrapped function's future.
//! The next layer takes the call from that room and puts its own there, so layers add no copies.
#![allow(clippy::type_complexity)]

use super::call::Call;
use super::futures::Admits;
use super::needs::{Needs, Outlasts, Stays};
use super::slot::Slot;
use core::{convert::Infallible, marker::PhantomData};

/// Room for one call.
pub trait Room<C> {
    fn contents(&self) -> &Slot<C>;
    fn contents_mut(&mut self) -> &mut Slot<C>;
}

impl<C> Room<C> for Slot<C> {
    #[inline]
    fn contents(&self) -> &Self {
        self
    }

    #[inline]
    fn contents_mut(&mut self) -> &mut Self {
        self
    }
}

/// A room of someone else's. The call in it drops with this, as if this owned it.
pub struct Borrowed<'room, C>(pub(super) &'room mut Slot<C>);

impl<C> Room<C> for Borrowed<'_, C> {
    #[inline]
    fn contents(&self) -> &Slot<C> {
        self.0
    }

    #[inline]
    fn contents_mut(&mut self) -> &mut Slot<C> {
        self.0
    }
}

impl<C> Drop for Borrowed<'_, C> {
    #[inline]
    fn drop(&mut self) {
        *self.0 = Slot::Empty;
    }
}

/// The room that the outer call has left.
pub struct Vacated<'room, C>(pub(super) &'room mut Slot<C>);

/// The outer call is still in its room.
pub struct Occupied;

impl<'room, C> Vacated<'room, C> {
    #[inline]
    pub fn room(self) -> Borrowed<'room, C> {
        Borrowed(self.0)
    }
}

impl Occupied {
    #[inline]
    pub fn room<C>(self) -> Slot<C> {
        Slot::Empty
    }
}

/// A call in its room.
pub struct HeldCall<Home, Luggage> {
    pub(super) home: Home,
    pub(super) luggage: Luggage,
}

/// What outer decorators have injected. `Reuse` says how the body gets that and the call.
pub struct Luggage<Injected, Reuse>(pub(super) Slot<Injected>, PhantomData<Reuse>);

/// All that a decorator knows of its `HeldCall`.
pub trait Holds<C> {
    fn call(&self) -> &C;
    fn call_mut(&mut self) -> &mut C;
    fn take_call(&mut self) -> C;
}

impl<C, Home: Room<C>, Luggage> Holds<C> for HeldCall<Home, Luggage> {
    #[inline]
    fn call(&self) -> &C {
        self.home.contents().get()
    }

    #[inline]
    fn call_mut(&mut self) -> &mut C {
        self.home.contents_mut().get_mut()
    }

    #[inline]
    fn take_call(&mut self) -> C {
        self.home.contents_mut().take()
    }
}

/// A call on its way to a decorator, whose signature fixes `C` and `Needs`, and bounds `Body`.
pub struct Offer<C, Shape, Held, Needs, Body> {
    pub(super) held: Held,
    // Invariant, or rustc would not carry the decorator's types down to the closure.
    types: PhantomData<fn(C, Shape, Held, Needs, Body) -> (C, Shape, Held, Needs, Body)>,
}

impl<C, Shape, Held, N, Body> Offer<C, Shape, Held, N, Body> {
    #[inline]
    pub(super) fn new(held: Held) -> Self {
        Self { held, types: PhantomData }
    }
}

/// Offers `call` to a decorator. `place` is `()` for a sync function, and else a room.
#[inline]
pub fn offer<Given, C, Shape, Injected, Place, N, Body>(
    call: Given,
    injected: Injected,
    _: PhantomData<Shape>,
    place: Place,
    _: PhantomData<<N::Call as Fits<C>>::Proof>,
) -> Offer<C, Shape, HeldCall<N::Home, Luggage<Injected, N::Reuse>>, N, Body>
where
    N: Houses<C, Place> + Admits<Given, Call: Fits<C>>,
{
    let home = N::house(N::admit(call).fit(), place);
    Offer::new(HeldCall { home, luggage: Luggage(Slot::Full(injected), PhantomData) })
}

/// Where a decorator with these needs keeps its call.
pub trait Houses<C, Place> {
    type Home;
    type Reuse;

    fn house(call: C, place: Place) -> Self::Home;
}

impl<C, Reuse, Reach, const F: bool> Houses<C, ()> for Needs<Reuse, Reach, F> {
    type Home = Slot<C>;
    type Reuse = Reuse;

    #[inline]
    fn house(call: C, (): ()) -> Slot<C> {
        Slot::Full(call)
    }
}

impl<'room, C: 'room, R: Room<C>, Reuse, Whose, const F: bool> Houses<C, &'room mut R>
    for Needs<Reuse, Stays<Whose>, F>
{
    type Home = Borrowed<'room, C>;
    type Reuse = Reuse;

    #[inline]
    fn house(call: C, place: &'room mut R) -> Self::Home {
        let room = place.contents_mut();
        *room = Slot::Full(call);
        Borrowed(room)
    }
}

impl<C, R: Room<C>, Reuse, Reach: Outlasts, const F: bool> Houses<C, &mut R>
    for Needs<Reuse, Reach, F>
{
    type Home = Slot<C>;
    type Reuse = Reuse;

    #[inline]
    fn house(call: C, _: &mut R) -> Slot<C> {
        Slot::Full(call)
    }
}

/// The function's call is of the type that the decorator takes.
#[diagnostic::on_unimplemented(
    message = "this decorator does not fit this function",
    label = "takes a `{Taken}`",
    note = "the function gives it a `{Self}`",
    note = "the three types are those of `self` (or `()`), of the tuple of arguments, and of the result",
    note = "if a decorator after this one changes the result, give that one its arrow: `d -> Type`"
)]
pub trait Fits<Taken> {
    /// After an error this stays unknown, which silences the checks of the body and the result.
    type Proof;

    fn fit(self) -> Taken;
}

#[diagnostic::do_not_recommend]
impl<S, A, R> Fits<Self> for Call<S, A, R> {
    type Proof = ();

    #[inline]
    fn fit(self) -> Self {
        self
    }
}

/// With only one impl, rustc would infer `Taken` from it, and report a plain mismatch.
#[diagnostic::do_not_recommend]
impl<S, A, R> Fits<Option<Infallible>> for Call<S, A, R> {
    type Proof = ();

    fn fit(self) -> Option<Infallible> {
        None
    }
}

/// The shapes of the receiver and of the arguments, and as the type of `_key` that of a cache's key.
#[inline]
pub fn shape<This, Args, Key>(_key: Key) -> PhantomData<(This, Args, Key)> {
    PhantomData
}
