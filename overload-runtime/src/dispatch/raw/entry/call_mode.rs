//! How a dispatcher's *worker* is called: by `try_call!` or by `shortcut_call!`.
//!
//! rustc checks each generated function whether or not anything calls it. So the two macros share one,
//! which is generic over its [`CallMode`].
//!
//! Trusted: the worker calls whatever thunk and target its mode selects. So no other crate can add a
//! mode, and each here asks the handle with the very arguments that it gives back (fact 5).

use super::handle::Handle;
use super::select::Selected;
use crate::dispatch::raw::cache::shortcut::Shortcut;
use crate::dispatch::raw::params::argument_list::Arguments;
use crate::dispatch::raw::slow_path::lookup::SlowPathInputs;
use crate::dispatch::report::DispatchError;
use crate::overload::private::Never;
use core::convert::Infallible;

/// Other crates cannot name this trait, and so cannot implement [`CallMode`].
pub trait Sealed {}

pub trait CallMode: Sealed {
    /// What the caller gets of a dispatcher that returns `R`.
    type Output<R>;
    /// The `R` of a dispatcher that returns `!`.
    type Never;
    type Error;

    fn select<Thunk: Copy, Shape, Scope, A: Arguments>(
        mode: Self,
        handle: Handle<Thunk, (), Shape, Scope>,
        arguments: A,
        inputs: SlowPathInputs,
    ) -> Result<Selected<A, Thunk>, Self::Error>;

    fn succeed<R>(result: R) -> Self::Output<R>;

    fn fail<R>(error: Self::Error) -> Self::Output<R>;
}

/// The mode of `try_call!`.
pub struct Trying;

impl Sealed for Trying {}

impl CallMode for Trying {
    type Output<R> = Result<R, DispatchError>;
    type Never = Infallible;
    type Error = DispatchError;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn select<Thunk: Copy, Shape, Scope, A: Arguments>(
        _: Self,
        handle: Handle<Thunk, (), Shape, Scope>,
        arguments: A,
        inputs: SlowPathInputs,
    ) -> Result<Selected<A, Thunk>, DispatchError> {
        handle.try_select(arguments, inputs)
    }

    #[inline]
    fn succeed<R>(result: R) -> Result<R, DispatchError> {
        Ok(result)
    }

    #[inline]
    fn fail<R>(error: DispatchError) -> Result<R, DispatchError> {
        Err(error)
    }
}

impl Sealed for &mut Shortcut {}

/// The mode of `shortcut_call!`, which panics where the plain call would.
impl CallMode for &mut Shortcut {
    type Output<R> = R;
    type Never = Never;
    type Error = Infallible;

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[track_caller]
    fn select<Thunk: Copy, Shape, Scope, A: Arguments>(
        shortcut: Self,
        handle: Handle<Thunk, (), Shape, Scope>,
        arguments: A,
        inputs: SlowPathInputs,
    ) -> Result<Selected<A, Thunk>, Infallible> {
        Ok(handle.select_by(shortcut, arguments, inputs))
    }

    #[inline]
    fn succeed<R>(result: R) -> R {
        result
    }

    #[inline]
    fn fail<R>(error: Infallible) -> R {
        match error {}
    }
}
