//! The classes of a method's parameters: as types for its thunk, and as data for the registry (fact 3).

use super::evidence::ErrorType;
use super::hints::{Admits, Bare, Describes};
use super::pointer::Needs;
use super::step::{Context, Row, Step};
use crate::dispatch::hierarchy::Unread;
use crate::dispatch::resolution::Need;
use core::marker::PhantomData;
use std::boxed::Box;

/// What a method takes of the dispatched argument number `AT`.
pub struct Wanted<T: ?Sized, K, Need, Opener, Target: ?Sized, const AT: usize>(
    PhantomData<(K, Need, Opener)>,
    PhantomData<fn(&T) -> &Target>,
);

/// A step, as the key to one parameter. Only the thunk that was registered for `W` gets one (fact 3).
pub struct At<W>(pub(super) Row<Context>, pub(super) PhantomData<fn(W) -> W>);

impl<W> Clone for At<W> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<W> Copy for At<W> {}

/// A dispatched parameter, as registration reads it.
#[derive(Clone, Copy)]
pub struct Written {
    pub(super) at: usize,
    pub(super) class: Unread,
    pub(super) need: Need,
    pub(super) bare: Option<Bare>,
    pub(super) error_type: Option<fn() -> ErrorType>,
}

/// All the parameters of a method. As a constant, it costs no code for each method.
#[derive(Clone, Copy)]
pub struct Signature(pub(super) Option<&'static (Option<Written>, Signature)>);

impl Signature {
    pub(super) fn dispatched(self) -> impl Iterator<Item = Written> {
        core::iter::successors(self.0, |(_, rest)| rest.0).filter_map(|(written, _)| *written)
    }
}

/// The parameters of a method, as a list: `(At<Wanted>, (At<()>, ()))`.
pub trait Parameters: Sized {
    const SIGNATURE: Signature;

    /// The keys to the parameters of the method that `step` leads to.
    fn of<State>(step: Step<(State, Self)>) -> Self;
}

impl Parameters for () {
    const SIGNATURE: Signature = Signature(None);

    #[inline]
    fn of<State>(_: Step<(State, ())>) {}
}

impl<W: Describe, Rest: Parameters> Parameters for (At<W>, Rest) {
    const SIGNATURE: Signature = Signature(Some(&(W::WRITTEN, Rest::SIGNATURE)));

    #[inline]
    fn of<State>(Step(row, _): Step<(State, Self)>) -> Self {
        (At(row, PhantomData), Rest::of::<()>(Step(row, PhantomData)))
    }
}

pub trait Describe {
    const WRITTEN: Option<Written> = None;
}

impl Describe for () {}

impl<
    T: ?Sized + 'static,
    K: Describes<T>,
    N: Needs,
    O: Admits<T, K, Target>,
    Target: ?Sized,
    const AT: usize,
> Describe for Wanted<T, K, N, O, Target, AT>
{
    const WRITTEN: Option<Written> = Some(Written {
        at: AT,
        class: Unread::of::<T>(),
        need: N::NEED,
        bare: K::BARE,
        error_type: O::ERROR_TYPE,
    });
}

pub trait Wants<T: ?Sized, const AT: usize> {}
impl<T: ?Sized, K, N, O, Target: ?Sized, const AT: usize> Wants<T, AT>
    for Wanted<T, K, N, O, Target, AT>
{
}

/// A parameter that is a pointer to a `T`. Its class is `T`, or the box itself where the declaration
/// takes a type parameter by value.
pub trait PointsTo<T: ?Sized, const AT: usize> {
    const IS_BOX: bool;
}

impl<T: ?Sized, K, N, O, Target: ?Sized, const AT: usize> PointsTo<T, AT>
    for Wanted<T, K, N, O, Target, AT>
{
    const IS_BOX: bool = false;
}

impl<T: ?Sized, K, N, O, Target: ?Sized, const AT: usize> PointsTo<T, AT>
    for Wanted<Box<T>, K, N, O, Target, AT>
{
    const IS_BOX: bool = true;
}
