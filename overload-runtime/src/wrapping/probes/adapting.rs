//! Arguments that `#[wraps]` prepares for a standard decorator, and leaves alone for any other.
//!
//! A name proves nothing, so the decorator's signature says whose it is. Until rustc has seen that,
//! the type of a prepared argument stays open.

use crate::wrapping::body::Expects;
use crate::wrapping::storage::needs::{Hidden, Needs, Sent, Standard, Stays, Users};
use core::marker::PhantomData;

/// Tells `Whose` the decorator is that takes the `Parameter`.
#[inline]
pub fn identify<Parameter, C, Reuse, Reach: Belongs, const F: bool>(
    _: PhantomData<Reach::Whose>,
) -> PhantomData<Parameter>
where
    Parameter: Expects<C, Needs<Reuse, Reach, F>>,
{
    PhantomData
}

pub trait Belongs {
    type Whose;
}

impl<Whose> Belongs for Stays<Whose> {
    type Whose = Whose;
}

impl Belongs for Hidden {
    type Whose = Users;
}

impl Belongs for Sent {
    type Whose = Users;
}

/// `change(value)` for a standard decorator, and else `value`.
#[inline]
pub fn adapt<Whose: Adapts<T, U>, T, U>(
    _: PhantomData<Whose>,
    value: T,
    change: impl FnOnce(T) -> U,
) -> Whose::Argument {
    Whose::adapt(value, change)
}

pub trait Adapts<T, U> {
    type Argument;

    fn adapt(value: T, change: impl FnOnce(T) -> U) -> Self::Argument;
}

impl<T, U> Adapts<T, U> for Users {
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

/// The arguments of `requires`. The standard one gets its error made, so that the closure borrows no more.
#[inline]
pub fn make_error<Whose: MakesError<C, F, How>, C, F, How>(
    _: PhantomData<Whose>,
    condition: C,
    make: F,
) -> (C, Whose::Error) {
    let error = Whose::make(&condition, make);
    (condition, error)
}

pub trait MakesError<C, F, How> {
    type Error;

    fn make(condition: &C, make: F) -> Self::Error;
}

impl<C, F> MakesError<C, F, ()> for Users {
    type Error = F;

    #[inline]
    fn make(_: &C, make: F) -> F {
        make
    }
}
