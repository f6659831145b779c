//! A call together with the body that it leads to. Inside a decorator, `call` is one of these.
//!
//! The body and its future are plain type parameters. As associated types they would keep rustc
//! from proving the future of a method with borrowed arguments `Send`.
//!
//! Trusted: nothing here may give out the body itself (rule 2 of the parent module).
#![allow(clippy::type_complexity)]

use super::input::{Input, Source};
use super::pending_call::PendingCall;
use super::supplied::Nothing;
use crate::wrapping::api::call::Call;
use crate::wrapping::storage::held_call::HoldsCall;
use crate::wrapping::storage::needs::{Covers, Needs};
use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

/// The methods, here and in `lending`, are documented on [`Call`].
///
/// The fields are public because a `new` would be one more function to compile for each layer. That
/// is harmless: the first gives no more than `hand_on` does.
pub struct BoundCall<C, Shape, Held, Body, Needs, Mode, Owner>(
    #[doc(hidden)] pub PendingCall<C, Shape, Held, Needs, Body, Mode>,
    #[doc(hidden)] pub Owner,
);

impl<S, A, R, Shape, Held, Body, Reuse, Reach, const REFUSES: bool, Mode, Owner>
    BoundCall<Call<S, A, R>, Shape, Held, Body, Needs<Reuse, Reach, REFUSES>, Mode, Owner>
where
    Held: HoldsCall<Call<S, A, R>>,
{
    /// `Output` is `R` for a sync body, and the future of an async one.
    #[inline]
    pub fn proceed<Output>(mut self) -> Output
    where
        Body: FnMut(Input<Held, S, A, Shape>, Nothing) -> Output,
    {
        let source = Source::Moved(self.0.held);
        (self.0.body)(Input { source, shape: PhantomData }, Nothing)
    }

    /// Prepares the call for another decorator, which may need no more than this one declares.
    #[inline]
    pub fn hand_on<NextReuse, NextReach, const NEXT_REFUSES: bool>(
        self,
    ) -> PendingCall<
        Call<S, A, R>,
        Shape,
        Held,
        Needs<NextReuse, NextReach, NEXT_REFUSES>,
        Body,
        Mode,
    >
    where
        Reuse: Covers<NextReuse>,
        Reach: Covers<NextReach>,
    {
        PendingCall { held: self.0.held, body: self.0.body, types: PhantomData }
    }

    #[cfg(feature = "caches")]
    #[inline]
    pub fn state<T: Default + Send + Sync + 'static>(&self) -> &'static T {
        self.state_with(T::default)
    }

    #[cfg(feature = "caches")]
    #[inline]
    pub fn state_with<T: Send + Sync + 'static>(&self, make: impl FnOnce() -> T) -> &'static T {
        // All layers and generic instances of a function share one `Site`. The type of the body
        // differs for each, and `Owner` tells apart decorators that hand one call on.
        self.site.states.get_or_insert::<(Body, Owner), T>(make)
    }
}

impl<C, Shape, Held: HoldsCall<C>, Body, Needs, Mode, Owner> Deref
    for BoundCall<C, Shape, Held, Body, Needs, Mode, Owner>
{
    type Target = C;

    #[inline]
    fn deref(&self) -> &C {
        self.0.held.call()
    }
}

impl<C, Shape, Held: HoldsCall<C>, Body, Needs, Mode, Owner> DerefMut
    for BoundCall<C, Shape, Held, Body, Needs, Mode, Owner>
{
    #[inline]
    fn deref_mut(&mut self) -> &mut C {
        self.0.held.call_mut()
    }
}
