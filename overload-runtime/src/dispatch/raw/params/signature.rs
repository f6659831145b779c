//! The classes of a method's parameters: as types for its thunk, and as data for the registry.
//!
//! A thunk needs an [`At`] to make each parameter. rustc infers the types of those from the thunk, and
//! registration reads the method's signature off the same types. So the two cannot differ.
//!
//! Trusted: only [`Parameters::of`] makes an `At`, and only from the thunk's own target (fact 3).

use super::param_kind::{Admits, Bare, Describes};
use crate::dispatch::hierarchy::ConstClass;
use crate::dispatch::raw::cache::call_target::CallTarget;
use crate::dispatch::raw::erased::runtime_type::known::ErrorType;
use crate::dispatch::resolution::Access;
use core::marker::PhantomData;
use std::boxed::Box;

/// [`Access`] as a type.
pub trait AccessType {
    const ACCESS: Access;
    const OWNS: bool = matches!(Self::ACCESS, Access::Own);
}

pub struct Reads;
pub struct Writes;
pub struct Owns;

impl AccessType for Reads {
    const ACCESS: Access = Access::Read;
}

impl AccessType for Writes {
    const ACCESS: Access = Access::Write;
}

impl AccessType for Owns {
    const ACCESS: Access = Access::Own;
}

/// What a method takes of the dispatched argument number `AT`: a `T`, with the access `A`.
pub struct Wanted<T: ?Sized, K, A, Opener, O: ?Sized, const AT: usize>(
    PhantomData<(K, A, Opener)>,
    PhantomData<fn(&T) -> &O>,
);

/// A call target, as the permission to make one parameter. `W` is `()` for one that is not dispatched.
pub struct At<W>(pub(super) CallTarget, PhantomData<fn(W) -> W>);

impl<W> At<W> {
    /// It was planned for the class and the access in `W`.
    #[inline]
    pub(crate) fn target(self) -> CallTarget {
        self.0
    }
}

impl<W> Clone for At<W> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<W> Copy for At<W> {}

/// A dispatched parameter, as registration reads it.
#[derive(Clone, Copy)]
pub struct WrittenParameter {
    pub(crate) at: usize,
    pub(crate) class: ConstClass,
    pub(crate) access: Access,
    pub(crate) bare: Option<Bare>,
    pub(crate) error_type: Option<fn() -> ErrorType>,
}

/// All the parameters of a method, as a linked list. As a constant, it costs no code for each method.
#[derive(Clone, Copy)]
pub struct Signature(pub(crate) Option<&'static (Option<WrittenParameter>, Signature)>);

impl Signature {
    pub(crate) fn dispatched(self) -> impl Iterator<Item = WrittenParameter> {
        core::iter::successors(self.0, |(_, rest)| rest.0).filter_map(|(written, _)| *written)
    }
}

/// The target of the method whose parameters are being listed. No other file can make one.
#[derive(Clone, Copy)]
pub struct OwnTarget(CallTarget);

/// The parameters of a method, as a list: `(At<Wanted>, (At<()>, ()))`.
pub trait Parameters: Sized {
    const SIGNATURE: Signature;

    fn list(target: OwnTarget) -> Self;

    /// The permissions for the parameters of the method that `target` leads to.
    #[inline]
    fn of<Captures>(target: CallTarget<(Captures, Self)>) -> Self {
        Self::list(OwnTarget(target.without_method_type()))
    }
}

impl Parameters for () {
    const SIGNATURE: Signature = Signature(None);

    #[inline]
    fn list(_: OwnTarget) {}
}

impl<W: Describe, Rest: Parameters> Parameters for (At<W>, Rest) {
    const SIGNATURE: Signature = Signature(Some(&(W::WRITTEN, Rest::SIGNATURE)));

    #[inline]
    fn list(target: OwnTarget) -> Self {
        (At(target.0, PhantomData), Rest::list(target))
    }
}

/// Turns the `W` of an [`At`] into data.
pub trait Describe {
    const WRITTEN: Option<WrittenParameter> = None;
}

impl Describe for () {}

impl<T, K, A, Opener, O, const AT: usize> Describe for Wanted<T, K, A, Opener, O, AT>
where
    T: ?Sized + 'static,
    K: Describes<T>,
    A: AccessType,
    Opener: Admits<T, K, O>,
    O: ?Sized,
{
    const WRITTEN: Option<WrittenParameter> = Some(WrittenParameter {
        at: AT,
        class: ConstClass::of::<T>(),
        access: A::ACCESS,
        bare: K::BARE,
        error_type: Opener::ERROR_TYPE,
    });
}

/// The class of this parameter is `T`.
pub trait Wants<T: ?Sized, const AT: usize> {}

impl<T: ?Sized, K, A, Opener, O: ?Sized, const AT: usize> Wants<T, AT>
    for Wanted<T, K, A, Opener, O, AT>
{
}

/// This parameter is a pointer to a `T`. Its class is `T`, or the box itself where the declaration
/// takes a type parameter by value.
pub trait PointsTo<T: ?Sized, const AT: usize> {
    const IS_BOX: bool;
}

impl<T: ?Sized, K, A, Opener, O: ?Sized, const AT: usize> PointsTo<T, AT>
    for Wanted<T, K, A, Opener, O, AT>
{
    const IS_BOX: bool = false;
}

impl<T: ?Sized, K, A, Opener, O: ?Sized, const AT: usize> PointsTo<T, AT>
    for Wanted<Box<T>, K, A, Opener, O, AT>
{
    const IS_BOX: bool = true;
}
