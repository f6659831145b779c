//! What a wrapped body is called with.
//!
//! `#[wraps]` cannot know whether a decorator repeats the call, so it writes one closure that starts
//! with `input.open()`. The decorator's signature decides the type of `input`, and so whether `open`
//! moves the receiver and the arguments, or lends them. A body is held only to what its decorator
//! needs: behind [`Once`] it may take anything and return any borrow.

use super::{loan::Loan, reuse::Lend};
use core::{convert::Infallible, marker::PhantomData};

/// For a decorator that only proceeds.
pub struct Once<S, A, Shape>(pub(super) S, pub(super) A, pub(super) PhantomData<Shape>);

/// For a decorator that keeps the receiver.
pub struct Keep<S, A, Shape>(Slot<S>, Option<A>, PhantomData<Shape>);

/// For a decorator that keeps the receiver and the arguments.
pub struct Repeat<S, A, Shape>(Slot<S>, Slot<A>, PhantomData<Shape>);

enum Slot<T> {
    Given(Option<T>),
    Lent(Loan<T>),
}

const OPENED_ONCE: &str = "a body opens its input once";

impl<T> Slot<T> {
    #[inline]
    fn open<'loan, Shape>(&'loan mut self) -> T::Lent
    where
        T: Lend<'loan, Shape>,
    {
        match self {
            Self::Given(value) => value.take().expect(OPENED_ONCE).give(),
            Self::Lent(loan) => loan.open().lend(),
        }
    }
}

impl<S, A, Shape> Once<S, A, Shape> {
    #[inline]
    pub fn open(self) -> (S, A) {
        (self.0, self.1)
    }
}

// With `S::Lent` in the result, an unmet bound would fail the lookup of the method, and rustc would
// not print the bound's message.
impl<S, A, This, Args> Keep<S, A, (This, Args)> {
    #[inline]
    pub fn open<'loan, Receiver>(&'loan mut self) -> (Receiver, A)
    where
        S: Lend<'loan, This, Lent = Receiver>,
    {
        (self.0.open(), self.1.take().expect(OPENED_ONCE))
    }
}

impl<S, A, Shape> Keep<S, A, Shape> {
    #[inline]
    pub(super) fn lend(this: &mut S, args: A) -> Self {
        Self(Slot::Lent(Loan::new(this)), Some(args), PhantomData)
    }
}

impl<S, A, This, Args> Repeat<S, A, (This, Args)> {
    #[inline]
    pub fn open<'loan, Receiver, Values>(&'loan mut self) -> (Receiver, Values)
    where
        S: Lend<'loan, This, Lent = Receiver>,
        A: Lend<'loan, Args, Lent = Values>,
    {
        (self.0.open(), self.1.open())
    }
}

impl<S, A, Shape> Repeat<S, A, Shape> {
    #[inline]
    pub(super) fn lend(this: &mut S, args: &mut A) -> Self {
        Self(Slot::Lent(Loan::new(this)), Slot::Lent(Loan::new(args)), PhantomData)
    }
}

/// A body that takes `Self` can also be called with `Input`, which asks no more of it.
#[diagnostic::on_unimplemented(
    message = "this needs more of the call than the decorator that it stands in declares",
    label = "repeats the call, or keeps the receiver",
    note = "write `#[decorator(repeats)]`, or `#[decorator(keeps_this)]` if only the receiver is kept"
)]
pub trait Accepts<Input> {
    fn accept(input: Input) -> Self;
}

/// With only one impl for `Once`, rustc would infer `Input` from it and blame the other decorator.
#[diagnostic::do_not_recommend]
impl<S, A, Shape> Accepts<Infallible> for Once<S, A, Shape> {
    fn accept(input: Infallible) -> Self {
        match input {}
    }
}

macro_rules! accepts {
    ($($body:ident: $input:ident, |$name:ident| $convert:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<S, A, Shape> Accepts<$input<S, A, Shape>> for $body<S, A, Shape> {
            #[inline]
            fn accept($name: $input<S, A, Shape>) -> Self {
                $convert
            }
        }
    )*};
}

accepts! {
    Once: Once, |input| input;
    Keep: Once, |input| Self(Slot::Given(Some(input.0)), Some(input.1), PhantomData);
    Keep: Keep, |input| input;
    Repeat: Once, |input| Self(Slot::Given(Some(input.0)), Slot::Given(Some(input.1)), PhantomData);
    Repeat: Keep, |input| Self(input.0, Slot::Given(input.1), PhantomData);
    Repeat: Repeat, |input| input;
}
