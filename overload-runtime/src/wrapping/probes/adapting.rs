//! Arguments that `#[wraps]` prepares for a standard decorator, and leaves alone for any other.
//!
//! A user's decorator may have the name of a standard one, so `#[wraps]` cannot go by the name. The
//! decorator's signature gives its `Origin`, `Standard` or `UserDefined`, and impls go by that. Until
//! rustc has seen the signature, the type of a prepared argument stays open.

use crate::wrapping::body::Expects;
use crate::wrapping::storage::needs::{Hidden, Needs, Sent, Standard, Stays, UserDefined};
use core::marker::PhantomData;

/// Infers the type of its argument as the origin of the decorator that takes the `Parameter`.
#[inline]
pub fn identify<Parameter, Taken, Reuse, Reach: HasOrigin, const REFUSES: bool>(
    _: PhantomData<Reach::Origin>,
) -> PhantomData<Parameter>
where
    Parameter: Expects<Taken, Needs<Reuse, Reach, REFUSES>>,
{
    PhantomData
}

/// Reads a decorator's origin off its reach.
pub trait HasOrigin {
    type Origin;
}

impl<Origin> HasOrigin for Stays<Origin> {
    type Origin = Origin;
}

impl HasOrigin for Hidden {
    type Origin = UserDefined;
}

impl HasOrigin for Sent {
    type Origin = UserDefined;
}

/// `change(value)` for a standard decorator, and else `value`.
#[inline]
pub fn adapt<Origin: Adapts<T, U>, T, U>(
    _: PhantomData<Origin>,
    value: T,
    change: impl FnOnce(T) -> U,
) -> Origin::Argument {
    Origin::adapt(value, change)
}

/// What `adapt` does for the origin `Self`. `T` is the argument as written, and `U` as changed.
pub trait Adapts<T, U> {
    type Argument;

    fn adapt(value: T, change: impl FnOnce(T) -> U) -> Self::Argument;
}

impl<T, U> Adapts<T, U> for UserDefined {
    type Argument = T;

    #[inline]
    fn adapt(value: T, _: impl FnOnce(T) -> U) -> T {
        value
    }
}

impl<T, U> Adapts<T, U> for Standard {
    type Argument = U;

    #[inline]
    fn adapt(value: T, change: impl FnOnce(T) -> U) -> U {
        change(value)
    }
}

/// Prepares the arguments of `requires`.
///
/// The closure `make` may borrow a parameter that the body takes, and that borrow must end before the
/// call is made. So the standard decorator gets the error itself. Any other gets the closure.
#[inline]
pub fn make_error<Origin: MakesError<Condition, Make, How>, Condition, Make, How>(
    _: PhantomData<Origin>,
    condition: Condition,
    make: Make,
) -> (Condition, Origin::Error) {
    let error = Origin::make(&condition, make);
    (condition, error)
}

/// What `make_error` does for the origin `Self`. `How` keeps the impls for `Standard` apart, which
/// stand beside `requires`.
pub trait MakesError<Condition, Make, How> {
    type Error;

    fn make(condition: &Condition, make: Make) -> Self::Error;
}

impl<Condition, Make> MakesError<Condition, Make, ()> for UserDefined {
    type Error = Make;

    #[inline]
    fn make(_: &Condition, make: Make) -> Make {
        make
    }
}
