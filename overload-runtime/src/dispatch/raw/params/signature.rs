//! The classes of a method's parameters: as types for its thunk, and as data for the registry (fact 3).

use super::param_kind::{Admits, Bare, Describes};
use crate::dispatch::hierarchy::ConstClass;
use crate::dispatch::raw::cache::call_target::{CacheEntry, CallTarget, Context};
use crate::dispatch::raw::erased::casts::ErrorType;
use crate::dispatch::raw::erased::ownership::Needs;
use crate::dispatch::resolution::Access;
use core::marker::PhantomData;
use std::boxed::Box;

/// What a method takes of the dispatched argument number `AT`.
pub struct Wanted<T: ?Sized, K, Access, Opener, Target: ?Sized, const AT: usize>(
    PhantomData<(K, Access, Opener)>,
    PhantomData<fn(&T) -> &Target>,
);

/// A step, as the key to one parameter. Only the thunk that was registered for `W` gets one (fact 3).
pub struct At<W>(pub(crate) CacheEntry<Context>, pub(crate) PhantomData<fn(W) -> W>);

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
    pub(crate) at: usize,
    pub(crate) class: ConstClass,
    pub(crate) need: Access,
    pub(crate) bare: Option<Bare>,
    pub(crate) error_type: Option<fn() -> ErrorType>,
}

/// All the parameters of a method. As a constant, it costs no code for each method.
#[derive(Clone, Copy)]
pub struct Signature(pub(crate) Option<&'static (Option<Written>, Signature)>);

impl Signature {
    pub(crate) fn dispatched(self) -> impl Iterator<Item = Written> {
        core::iter::successors(self.0, |(_, rest)| rest.0).filter_map(|(written, _)| *written)
    }
}

/// The parameters of a method, as a list: `(At<Wanted>, (At<()>, ()))`.
pub trait Parameters: Sized {
    const SIGNATURE: Signature;

    /// The keys to the parameters of the method that `step` leads to.
    fn of<Captures>(step: CallTarget<(Captures, Self)>) -> Self;
}

impl Parameters for () {
    const SIGNATURE: Signature = Signature(None);

    #[inline]
    fn of<Captures>(_: CallTarget<(Captures, ())>) {}
}

impl<W: Describe, Rest: Parameters> Parameters for (At<W>, Rest) {
    const SIGNATURE: Signature = Signature(Some(&(W::WRITTEN, Rest::SIGNATURE)));

    #[inline]
    fn of<Captures>(CallTarget(row, _): CallTarget<(Captures, Self)>) -> Self {
        (At(row, PhantomData), Rest::of::<()>(CallTarget(row, PhantomData)))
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
        class: ConstClass::of::<T>(),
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
