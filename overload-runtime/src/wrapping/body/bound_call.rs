//! A call together with the body that it leads to. Inside a decorator, `call` is one of these.
//!
//! The body and its future are plain type parameters. As associated types they would keep rustc
//! from proving the future of a method with borrowed arguments `Send`.
#![allow(clippy::type_complexity)]

use super::erased_ref::{ErasedMut, ErasedRef};
use super::input::{Input, Nothing, Source, Supplied};
use super::pending_call::PendingCall;
use crate::wrapping::api::call::Call;
use crate::wrapping::storage::held_call::HoldsCall;
use crate::wrapping::storage::needs::{Covers, Keep, Needs, Repeat};
use crate::wrapping::storage::slot::Slot;
use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

/// The methods are documented on [`Call`].
/// `Owner` is a type that only this decorator has. Anyone may make one, as a constructor is no function
/// to compile, and the first field gives no more than `hand_on` does.
pub struct BoundCall<C, Shape, Held, Body, Needs, Mode, Owner>(
    #[doc(hidden)] pub PendingCall<C, Shape, Held, Needs, Body, Mode>,
    #[doc(hidden)] pub Owner,
);

impl<S, A, R, Shape, Held, Body, Reuse, Reach, const F: bool, Mode, Owner>
    BoundCall<Call<S, A, R>, Shape, Held, Body, Needs<Reuse, Reach, F>, Mode, Owner>
where
    Held: HoldsCall<Call<S, A, R>>,
{
    #[inline]
    pub fn proceed<Output>(mut self) -> Output
    where
        Body: FnMut(Input<Held, S, A, Shape>, Nothing) -> Output,
    {
        (self.0.1)(Input(Source::Given(self.0.0), PhantomData), Nothing)
    }

    /// Prepares the call for another decorator, whose signature decides the needs.
    #[inline]
    pub fn hand_on<NextReuse, NextReach, const G: bool>(
        self,
    ) -> PendingCall<Call<S, A, R>, Shape, Held, Needs<NextReuse, NextReach, G>, Body, Mode>
    where
        Reuse: Covers<NextReuse>,
        Reach: Covers<NextReach>,
    {
        PendingCall(self.0.0, self.0.1, PhantomData)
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
            Held: HoldsCall<Call<S, A, R>>,
        {
            #[inline]
            pub $($async)? fn proceed_keeping_this<$($run)*>(mut self) -> (S, R)
            where
                Body: FnMut(Input<Held, S, A, Shape>, Nothing) -> $output,
                Reuse: Covers<Keep>,
            {
                let Call { mut this, args, .. } = self.0.0.take_call();
                let mut args = Slot::Full(args);
                let source = Source::Kept(self.0.0, ErasedMut::new(&mut this), ErasedMut::new(&mut args));
                let result = (self.0.1)(Input(source, PhantomData), Nothing)$(.$await)?;
                (this, result)
            }

            #[inline]
            pub $($async)? fn attempt<$($run)*>(&mut self) -> R
            where
                Body: FnMut(Input<Held, S, A, Shape>, Nothing) -> $output,
                Reuse: Covers<Repeat>,
            {
                (self.0.1)(Input(Source::Lent(ErasedMut::new(&mut self.0.0)), PhantomData), Nothing)$(.$await)?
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
                (self.0.1)(Input(Source::Given(self.0.0), PhantomData), supplied)$(.$await)?
            }

            #[inline]
            pub $($async)? fn attempt_with<$($run)*>(&mut self, value: $value) -> R
            where
                Body: FnMut(Input<Held, S, A, Shape>, $form) -> $output,
                Reuse: Covers<Repeat>,
            {
                let supplied = Supplied::new($convert(value));
                (self.0.1)(Input(Source::Lent(ErasedMut::new(&mut self.0.0)), PhantomData), supplied)$(.$await)?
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
    [T: ?Sized,] [Supplied<ErasedMut<T>, ()>; 1], async await: [Run: Future<Output = R>] Run,
    &mut T => Supplied<ErasedMut<T>, ()>, ErasedMut::new
);
supplying_methods!(
    [T: ?Sized,] [Supplied<ErasedRef<T>, ()>; 1], async await: [Run: Future<Output = R>] Run,
    &T => Supplied<ErasedRef<T>, ()>, ErasedRef::new
);

impl<C, Shape, Held: HoldsCall<C>, Body, Needs, Mode, Owner> Deref
    for BoundCall<C, Shape, Held, Body, Needs, Mode, Owner>
{
    type Target = C;

    #[inline]
    fn deref(&self) -> &C {
        self.0.0.call()
    }
}

impl<C, Shape, Held: HoldsCall<C>, Body, Needs, Mode, Owner> DerefMut
    for BoundCall<C, Shape, Held, Body, Needs, Mode, Owner>
{
    #[inline]
    fn deref_mut(&mut self) -> &mut C {
        self.0.0.call_mut()
    }
}
