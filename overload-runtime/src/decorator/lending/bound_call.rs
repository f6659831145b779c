//! A call together with the body that it leads to. Inside a decorator, `call` is one of these.
//!
//! The body and its future are plain type parameters. As associated types they would keep rustc
//! from proving the future of a method with borrowed arguments `Send`.
#![allow(clippy::type_complexity)]

use super::body_input::{Input, Nothing, Source, Supplied};
use super::loan::{Loan, SharedLoan};
use crate::decorator::call::Call;
use crate::decorator::held_call::{HeldCall, Holds, Offer};
use crate::decorator::needs::{Covers, Keep, Needs, Repeat};
use crate::decorator::returns::Same;
use crate::decorator::slot::Slot;
use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

/// An offer and its body, which only a [`BoundCall`] can run.
///
/// `Mode` is `()` for a sync body. For an async one it is `[T; 1]`, where `T` is the form in which
/// the decorator supplies a value.
pub struct Sealed<O: Expects, Mode>(O, O::Body, PhantomData<fn(Mode) -> Mode>);

/// What a decorator is called with.
pub type Parts<C, Shape, Held, Needs, Body, Mode> =
    Sealed<Offer<C, Shape, Held, Needs, Body>, Mode>;

/// The same for a sync decorator, which needs no bound on the call's type: none could hide a lifetime.
pub type SyncParts<C, Shape, Luggage, Needs, Body> =
    Parts<C, Shape, HeldCall<Slot<C>, Luggage>, Needs, Body, ()>;

/// A body is held to the decorator's bounds only given the proof that the decorator fits the call.
#[inline]
pub fn seal<Mode, O: Expects, Closure, Proof: Same<Closure, O::Body>>(
    offer: O,
    _: PhantomData<Proof>,
    body: Closure,
) -> Sealed<O, Mode> {
    Sealed(offer, Proof::pass(body), PhantomData)
}

/// Leads rustc from the decorator's bound on `Body` to the closure, before it checks that.
pub trait Expects {
    type Body;
}

impl<C, Shape, Held, Needs, Body> Expects for Offer<C, Shape, Held, Needs, Body> {
    type Body = Body;
}

/// The methods are documented on [`Call`].
/// `Owner` is a type that only this decorator has.
pub struct BoundCall<C, Shape, Held, Body, Needs, Mode, Owner> {
    held: Held,
    body: Body,
    types: PhantomData<fn(C, Shape, Needs, Mode, Owner) -> (C, Shape, Needs, Mode, Owner)>,
}

impl<S, A, R, Shape, Held, Body, Reuse, Reach, const F: bool, Mode, Owner>
    BoundCall<Call<S, A, R>, Shape, Held, Body, Needs<Reuse, Reach, F>, Mode, Owner>
where
    Held: Holds<Call<S, A, R>>,
{
    #[inline]
    pub fn new(
        parts: Parts<Call<S, A, R>, Shape, Held, Needs<Reuse, Reach, F>, Body, Mode>,
        _: Owner,
    ) -> Self {
        Self { held: parts.0.held, body: parts.1, types: PhantomData }
    }

    #[inline]
    pub fn proceed<Output>(mut self) -> Output
    where
        Body: FnMut(Input<Held, S, A, Shape>, Nothing) -> Output,
    {
        (self.body)(Input::new(Source::Given(self.held)), Nothing)
    }

    /// Prepares the call for another decorator, whose signature decides the needs.
    #[inline]
    pub fn hand_on<NextReuse, NextReach, const G: bool>(
        self,
    ) -> Parts<Call<S, A, R>, Shape, Held, Needs<NextReuse, NextReach, G>, Body, Mode>
    where
        Reuse: Covers<NextReuse>,
        Reach: Covers<NextReach>,
    {
        Sealed(Offer::new(self.held), self.body, PhantomData)
    }

    #[cfg(feature = "std")]
    #[inline]
    pub fn state<T: Default + Send + Sync + 'static>(&self) -> &'static T {
        self.state_with(T::default)
    }

    #[cfg(feature = "std")]
    #[inline]
    pub fn state_with<T: Send + Sync + 'static>(&self, make: impl FnOnce() -> T) -> &'static T {
        // A closure's type differs for each layer, and for each instance of the wrapped function.
        self.site.states.get_or_insert::<(Body, Owner), T>(make)
    }
}

/// The ways to run the body that lend it something. A loan points into what the method owns or
/// borrows, and an `async fn` drops the future that it awaits before its variables and parameters.
macro_rules! lending_methods {
    ([$($generics:tt)*] $mode:ty, $($async:ident $await:ident)?: [$($run:tt)*] $output:ty) => {
        impl<$($generics)* S, A, R, Shape, Held, Body, Reuse, Reach, const F: bool, Owner>
            BoundCall<Call<S, A, R>, Shape, Held, Body, Needs<Reuse, Reach, F>, $mode, Owner>
        where
            Held: Holds<Call<S, A, R>>,
        {
            #[inline]
            pub $($async)? fn proceed_keeping_this<$($run)*>(mut self) -> (S, R)
            where
                Body: FnMut(Input<Held, S, A, Shape>, Nothing) -> $output,
                Reuse: Covers<Keep>,
            {
                let Call { mut this, args, .. } = self.held.take_call();
                let mut args = Slot::Full(args);
                let source = Source::Kept(self.held, Loan::new(&mut this), Loan::new(&mut args));
                let result = (self.body)(Input::new(source), Nothing)$(.$await)?;
                (this, result)
            }

            #[inline]
            pub $($async)? fn attempt<$($run)*>(&mut self) -> R
            where
                Body: FnMut(Input<Held, S, A, Shape>, Nothing) -> $output,
                Reuse: Covers<Repeat>,
            {
                (self.body)(Input::new(Source::Lent(Loan::new(&mut self.held))), Nothing)$(.$await)?
            }
        }
    };
}

lending_methods!([] (), : [] R);
lending_methods!([Form,] [Form; 1], async await: [Run: Future<Output = R>] Run);

/// The ways to run the body with a value of the type `$value`, which crosses over as `$form`.
macro_rules! supplying_methods {
    (
        [$($generics:tt)*] $mode:ty, $($async:ident $await:ident)?: [$($run:tt)*] $output:ty,
        $value:ty => $form:ty, $convert:expr
    ) => {
        impl<$($generics)* S, A, R, Shape, Held, Body, Reuse, Reach, const F: bool, Owner>
            BoundCall<Call<S, A, R>, Shape, Held, Body, Needs<Reuse, Reach, F>, $mode, Owner>
        {
            #[inline]
            pub $($async)? fn proceed_with<$($run)*>(mut self, value: $value) -> R
            where
                Body: FnMut(Input<Held, S, A, Shape>, $form) -> $output,
            {
                let supplied = Supplied::new($convert(value));
                (self.body)(Input::new(Source::Given(self.held)), supplied)$(.$await)?
            }

            #[inline]
            pub $($async)? fn attempt_with<$($run)*>(&mut self, value: $value) -> R
            where
                Body: FnMut(Input<Held, S, A, Shape>, $form) -> $output,
                Reuse: Covers<Repeat>,
            {
                let supplied = Supplied::new($convert(value));
                (self.body)(Input::new(Source::Lent(Loan::new(&mut self.held))), supplied)$(.$await)?
            }
        }
    };
}

supplying_methods!([] (), : [T, Passing] R, T => Supplied<T, Passing>, core::convert::identity);
supplying_methods!(
    [T, Passing,] [Supplied<T, (Passing,)>; 1], async await: [Run: Future<Output = R>] Run,
    T => Supplied<T, (Passing,)>, core::convert::identity
);
supplying_methods!(
    [T: ?Sized,] [Supplied<Loan<T>, ()>; 1], async await: [Run: Future<Output = R>] Run,
    &mut T => Supplied<Loan<T>, ()>, Loan::new
);
supplying_methods!(
    [T: ?Sized,] [Supplied<SharedLoan<T>, ()>; 1], async await: [Run: Future<Output = R>] Run,
    &T => Supplied<SharedLoan<T>, ()>, SharedLoan::new
);

impl<C, Shape, Held: Holds<C>, Body, Needs, Mode, Owner> Deref
    for BoundCall<C, Shape, Held, Body, Needs, Mode, Owner>
{
    type Target = C;

    #[inline]
    fn deref(&self) -> &C {
        self.held.call()
    }
}

impl<C, Shape, Held: Holds<C>, Body, Needs, Mode, Owner> DerefMut
    for BoundCall<C, Shape, Held, Body, Needs, Mode, Owner>
{
    #[inline]
    fn deref_mut(&mut self) -> &mut C {
        self.held.call_mut()
    }
}
