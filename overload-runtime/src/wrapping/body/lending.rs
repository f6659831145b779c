//! The methods of `BoundCall` that lend the body something, or inject a value.
//!
//! Each has a sync and an async form, which differ only in an `.await`. They share no helper, as each
//! generic function on the way is compiled again for each layer of each wrapped function.
//!
//! # Safety
//!
//! Each method erases only references to what it owns or borrows, and finishes the body's run before
//! it touches that again. That holds for a cancelled `async fn` too, which drops the future that it
//! awaits before its variables and parameters. The comments below call this *outliving the run*.
#![allow(unsafe_code, clippy::type_complexity)]

use super::bound_call::BoundCall;
use super::erased_ref::{ErasedMut, ErasedRef};
use super::input::{Input, Source};
use super::pending_call::{AsyncMode, SyncMode};
use super::supplied::{Nothing, Supplied};
use crate::wrapping::api::call::Call;
use crate::wrapping::storage::held_call::HoldsCall;
use crate::wrapping::storage::needs::{Covers, Keep, Needs, Repeat};
use crate::wrapping::storage::slot::Slot;
use core::marker::PhantomData;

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
impl<Form, S, A, R, Shape, Held, Body, Reuse, Reach, const REFUSES: bool, Owner>
    BoundCall<
        Call<S, A, R>,
        Shape,
        Held,
        Body,
        Needs<Reuse, Reach, REFUSES>,
        AsyncMode<Form>,
        Owner,
    >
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
    pub async fn attempt<Run: Future<Output = R>>(&mut self) -> R
    where
        Body: FnMut(Input<Held, S, A, Shape>, Nothing) -> Run,
        Reuse: Covers<Repeat>,
    {
        // SAFETY: `self` outlives the run.
        let source = Source::Borrowed(unsafe { ErasedMut::new(&mut self.0.held) });
        (self.0.body)(Input { source, shape: PhantomData }, Nothing).await
    }
}

// Injects into a sync body, which can take a reference for any lifetime, so none is erased.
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

// Injects an owned value into an async body.
impl<T, Passing, S, A, R, Shape, Held, Body, Reuse, Reach, const REFUSES: bool, Owner>
    BoundCall<
        Call<S, A, R>,
        Shape,
        Held,
        Body,
        Needs<Reuse, Reach, REFUSES>,
        AsyncMode<Supplied<T, (Passing,)>>,
        Owner,
    >
{
    #[inline]
    pub async fn proceed_with<Run: Future<Output = R>>(mut self, value: T) -> R
    where
        Body: FnMut(Input<Held, S, A, Shape>, Supplied<T, (Passing,)>) -> Run,
    {
        let supplied = Supplied::new(value);
        let source = Source::Moved(self.0.held);
        (self.0.body)(Input { source, shape: PhantomData }, supplied).await
    }

    #[inline]
    pub async fn attempt_with<Run: Future<Output = R>>(&mut self, value: T) -> R
    where
        Body: FnMut(Input<Held, S, A, Shape>, Supplied<T, (Passing,)>) -> Run,
        Reuse: Covers<Repeat>,
    {
        let supplied = Supplied::new(value);
        // SAFETY: `self` outlives the run.
        let source = Source::Borrowed(unsafe { ErasedMut::new(&mut self.0.held) });
        (self.0.body)(Input { source, shape: PhantomData }, supplied).await
    }
}

// Injects a `&mut T` into an async body.
impl<T: ?Sized, S, A, R, Shape, Held, Body, Reuse, Reach, const REFUSES: bool, Owner>
    BoundCall<
        Call<S, A, R>,
        Shape,
        Held,
        Body,
        Needs<Reuse, Reach, REFUSES>,
        AsyncMode<Supplied<ErasedMut<T>, ()>>,
        Owner,
    >
{
    #[inline]
    pub async fn proceed_with<Run: Future<Output = R>>(mut self, value: &mut T) -> R
    where
        Body: FnMut(Input<Held, S, A, Shape>, Supplied<ErasedMut<T>, ()>) -> Run,
    {
        // SAFETY: the borrow in `value` outlives the run.
        let supplied = Supplied::new(unsafe { ErasedMut::new(value) });
        let source = Source::Moved(self.0.held);
        (self.0.body)(Input { source, shape: PhantomData }, supplied).await
    }

    #[inline]
    pub async fn attempt_with<Run: Future<Output = R>>(&mut self, value: &mut T) -> R
    where
        Body: FnMut(Input<Held, S, A, Shape>, Supplied<ErasedMut<T>, ()>) -> Run,
        Reuse: Covers<Repeat>,
    {
        // SAFETY: the borrow in `value` outlives the run.
        let supplied = Supplied::new(unsafe { ErasedMut::new(value) });
        // SAFETY: `self` outlives the run.
        let source = Source::Borrowed(unsafe { ErasedMut::new(&mut self.0.held) });
        (self.0.body)(Input { source, shape: PhantomData }, supplied).await
    }
}

// Injects a `&T` into an async body.
impl<T: ?Sized, S, A, R, Shape, Held, Body, Reuse, Reach, const REFUSES: bool, Owner>
    BoundCall<
        Call<S, A, R>,
        Shape,
        Held,
        Body,
        Needs<Reuse, Reach, REFUSES>,
        AsyncMode<Supplied<ErasedRef<T>, ()>>,
        Owner,
    >
{
    #[inline]
    pub async fn proceed_with<Run: Future<Output = R>>(mut self, value: &T) -> R
    where
        Body: FnMut(Input<Held, S, A, Shape>, Supplied<ErasedRef<T>, ()>) -> Run,
    {
        // SAFETY: the borrow in `value` outlives the run.
        let supplied = Supplied::new(unsafe { ErasedRef::new(value) });
        let source = Source::Moved(self.0.held);
        (self.0.body)(Input { source, shape: PhantomData }, supplied).await
    }

    #[inline]
    pub async fn attempt_with<Run: Future<Output = R>>(&mut self, value: &T) -> R
    where
        Body: FnMut(Input<Held, S, A, Shape>, Supplied<ErasedRef<T>, ()>) -> Run,
        Reuse: Covers<Repeat>,
    {
        // SAFETY: the borrow in `value` outlives the run.
        let supplied = Supplied::new(unsafe { ErasedRef::new(value) });
        // SAFETY: `self` outlives the run.
        let source = Source::Borrowed(unsafe { ErasedMut::new(&mut self.0.held) });
        (self.0.body)(Input { source, shape: PhantomData }, supplied).await
    }
}
