//! The methods of `BoundCall` that lend the body something, or inject a value.
//!
//! Each has a sync and an async form. They share no helper, as each generic function on the way is
//! compiled again for each layer of each wrapped function.
//!
//! Where it can, an async form returns the body's own future. An `async fn` around that would add two
//! steps to rustc's proof of `Send`, whose depth is limited; see `probes::nesting`.
//!
//! # Safety
//!
//! What a method erases a reference to must *outlive the run*: stay valid and otherwise unused until
//! the body has returned, or its future is dropped.
//!
//! - A sync method owns or borrows it until the body has returned.
//! - The `async fn` owns it. If cancelled, it drops the future that it awaits before its variables.
//! - The others borrow it from their caller for `'run`. Their opaque result captures `'run`, so the
//!   borrow checker holds that borrow until the future is dropped. Returning `Run` would end it early.
#![allow(unsafe_code, clippy::type_complexity)]

use super::bound_call::BoundCall;
use super::erased_future::ErasedFuture;
use super::erased_ref::ErasedMut;
use super::input::{Input, Source};
use super::pending_call::{AsyncMode, SyncMode};
use super::supplied::{Nothing, Supplied};
use crate::wrapping::api::call::Call;
use crate::wrapping::storage::held_call::HoldsCall;
use crate::wrapping::storage::needs::{Covers, Keep, Needs, Repeat};
use crate::wrapping::storage::slot::Slot;
use core::marker::PhantomData;

/// Says that an `impl Future` holds a borrow for `'run`. It would without this bound too, but in a borrow
/// error rustc would then advise the user to leave the lifetime out, which is unsound.
pub trait Borrows<'run> {}

impl<T> Borrows<'_> for T {}

// A sync body.
impl<S, A, R, Shape, Held, Body, Reuse, Reach, const REFUSES: bool, Owner>
    BoundCall<Call<S, A, R>, Shape, Held, Body, Needs<Reuse, Reach, REFUSES>, SyncMode, Owner>
where
    Held: HoldsCall<Call<S, A, R>>,
{
    #[inline]
    pub fn proceed_keeping_this(mut self) -> (S, R)
    where
        Body: FnMut(Input<Held, S, A, Shape>, Nothing) -> R,
        Reuse: Covers<Keep>,
    {
        let Call { mut this, args, .. } = self.0.held.take_call();
        let mut args = Slot::Full(args);
        let source = Source::ReceiverBorrowed {
            held: self.0.held,
            // SAFETY: `this` outlives the run.
            this: unsafe { ErasedMut::new(&mut this) },
            // SAFETY: `args` outlives the run.
            args: unsafe { ErasedMut::new(&mut args) },
        };
        let result = (self.0.body)(Input { source, shape: PhantomData }, Nothing);
        (this, result)
    }

    #[inline]
    pub fn attempt(&mut self) -> R
    where
        Body: FnMut(Input<Held, S, A, Shape>, Nothing) -> R,
        Reuse: Covers<Repeat>,
    {
        // SAFETY: `self` outlives the run.
        let source = Source::Borrowed(unsafe { ErasedMut::new(&mut self.0.held) });
        (self.0.body)(Input { source, shape: PhantomData }, Nothing)
    }
}

// An async body.
impl<S, A, R, Shape, Held, Body, Reuse, Reach, const REFUSES: bool, Owner>
    BoundCall<Call<S, A, R>, Shape, Held, Body, Needs<Reuse, Reach, REFUSES>, AsyncMode, Owner>
where
    Held: HoldsCall<Call<S, A, R>>,
{
    #[inline]
    pub async fn proceed_keeping_this<Run: Future<Output = R>>(mut self) -> (S, R)
    where
        Body: FnMut(Input<Held, S, A, Shape>, Nothing) -> Run,
        Reuse: Covers<Keep>,
    {
        let Call { mut this, args, .. } = self.0.held.take_call();
        let mut args = Slot::Full(args);
        let source = Source::ReceiverBorrowed {
            held: self.0.held,
            // SAFETY: `this` outlives the run.
            this: unsafe { ErasedMut::new(&mut this) },
            // SAFETY: `args` outlives the run.
            args: unsafe { ErasedMut::new(&mut args) },
        };
        let result = (self.0.body)(Input { source, shape: PhantomData }, Nothing).await;
        (this, result)
    }

    #[inline]
    pub fn attempt<'run, Run: Future<Output = R>>(
        &'run mut self,
    ) -> impl Future<Output = R> + Borrows<'run>
    where
        Body: FnMut(Input<Held, S, A, Shape>, Nothing) -> Run,
        Reuse: Covers<Repeat>,
    {
        // SAFETY: `self` outlives the run.
        let source = Source::Borrowed(unsafe { ErasedMut::new(&mut self.0.held) });
        (self.0.body)(Input { source, shape: PhantomData }, Nothing)
    }
}

// Injects into a sync body.
impl<S, A, R, Shape, Held, Body, Reuse, Reach, const REFUSES: bool, Owner>
    BoundCall<Call<S, A, R>, Shape, Held, Body, Needs<Reuse, Reach, REFUSES>, SyncMode, Owner>
{
    #[inline]
    pub fn proceed_with<T, Passing>(mut self, value: T) -> R
    where
        Body: FnMut(Input<Held, S, A, Shape>, Supplied<T, Passing>) -> R,
    {
        let supplied = Supplied::new(value);
        let source = Source::Moved(self.0.held);
        (self.0.body)(Input { source, shape: PhantomData }, supplied)
    }

    #[inline]
    pub fn attempt_with<T, Passing>(&mut self, value: T) -> R
    where
        Body: FnMut(Input<Held, S, A, Shape>, Supplied<T, Passing>) -> R,
        Reuse: Covers<Repeat>,
    {
        let supplied = Supplied::new(value);
        // SAFETY: `self` outlives the run.
        let source = Source::Borrowed(unsafe { ErasedMut::new(&mut self.0.held) });
        (self.0.body)(Input { source, shape: PhantomData }, supplied)
    }
}

// Injects into an async body, whose future is erased. Each opaque result captures `Held`, `Body` and
// `T`, so the borrow checker holds all that the future borrows until it is dropped.
impl<S, A, R, Shape, Held, Body, Reuse, Reach, const REFUSES: bool, Owner>
    BoundCall<Call<S, A, R>, Shape, Held, Body, Needs<Reuse, Reach, REFUSES>, AsyncMode, Owner>
{
    #[inline]
    pub fn proceed_with<T, Passing, Run: Future<Output = R>>(
        mut self,
        value: T,
    ) -> impl Future<Output = R>
    where
        Body: FnMut(Input<Held, S, A, Shape>, Supplied<T, Passing>) -> Run,
    {
        let supplied = Supplied::new(value);
        let source = Source::Moved(self.0.held);
        let run = (self.0.body)(Input { source, shape: PhantomData }, supplied);
        ErasedFuture { run, contents: PhantomData::<(Held, Body, T)> }
    }

    #[inline]
    pub fn attempt_with<'run, T, Passing, Run: Future<Output = R>>(
        &'run mut self,
        value: T,
    ) -> impl Future<Output = R> + Borrows<'run>
    where
        Body: FnMut(Input<Held, S, A, Shape>, Supplied<T, Passing>) -> Run,
        Reuse: Covers<Repeat>,
    {
        let supplied = Supplied::new(value);
        // SAFETY: `self` outlives the run.
        let source = Source::Borrowed(unsafe { ErasedMut::new(&mut self.0.held) });
        let run = (self.0.body)(Input { source, shape: PhantomData }, supplied);
        ErasedFuture { run, contents: PhantomData::<(Held, Body, T)> }
    }
}
