//! What a wrapped body is called with: the call, and any value that the decorator supplies.
//!
//! `#[wraps]` cannot see the decorator, so each body starts with the same `input.open_input()` and
//! `supplied.join_injected(..)`. The decorator's signature decides their types, and so whether they move or lend.
//!
//! # Safety
//!
//! Each `unsafe fn` here may be called only by a body, on the parameter that it was called with.
#![allow(clippy::missing_safety_doc, clippy::type_complexity)]

use super::erased_ref::{ErasedMut, ErasedRef};
use crate::wrapping::api::call::Call;
use crate::wrapping::storage::held_call::{
    CallSlot, FreeSlot, HeldCall, HoldsCall, InjectedArgs, NoFreeSlot,
};
use crate::wrapping::storage::injected::{Append, List};
use crate::wrapping::storage::needs::{Keep, Once, Repeat};
use crate::wrapping::storage::passing::{Shared, Unique};
use crate::wrapping::storage::reuse::CloneOrReborrow;
use crate::wrapping::storage::slot::Slot;
use core::convert::Infallible;
use core::marker::PhantomData;

#[cold]
fn undeclared() -> ! {
    unreachable!("a decorator lends no more than it declares")
}

pub struct Input<Held, S, A, Shape>(
    pub(super) Source<Held, S, A>,
    pub(super) PhantomData<fn() -> Shape>,
);

/// That of a sync body. A lifetime that hides in `S` or `A` can be written only once in a bound.
pub type SyncInput<InjectedArgs, S, A, R, Shape> =
    Input<HeldCall<Slot<Call<S, A, R>>, InjectedArgs>, S, A, Shape>;

#[repr(u8)]
pub(super) enum Source<Held, S, A> {
    Given(Held),
    /// The call has left its room: its receiver is lent, and its arguments are there to take.
    Kept(Held, ErasedMut<S>, ErasedMut<Slot<A>>),
    Lent(ErasedMut<Held>),
}

// Apart from the async form, which leaves a room behind, as it is much less to compile.
impl<I, S, A, R, Shape> SyncInput<InjectedArgs<I, Once, false>, S, A, R, Shape> {
    /// The receiver that `open_input` takes.
    #[inline]
    pub fn into_receiver(self, _: &mut Option<Infallible>) -> Self {
        self
    }

    #[inline]
    pub unsafe fn open_input(self) -> ((S, A), I, NoFreeSlot) {
        match self.0 {
            Source::Given(HeldCall {
                home: Slot::Full(Call { this, args, .. }),
                luggage: InjectedArgs(Slot::Full(injected), _),
            }) => ((this, args), injected, NoFreeSlot),
            // Moved whole, or rustc would generate a drop flag for each part.
            _whole => undeclared(),
        }
    }
}

macro_rules! opens_in_place {
    ($($reuse:ty),*) => {$(
        impl<Storage, I, S, A, Shape> Input<HeldCall<Storage, InjectedArgs<I, $reuse, false>>, S, A, Shape> {
            /// The receiver that `open_input` takes. `storage` is a variable of the body.
            #[inline]
            pub fn into_receiver(self, storage: &mut Option<Self>) -> &mut Self {
                storage.insert(self)
            }
        }
    )*};
}

opens_in_place!(Keep, Repeat);

impl<Storage, I, S, A, Shape> Input<HeldCall<Storage, InjectedArgs<I, Once, true>>, S, A, Shape> {
    #[inline]
    pub unsafe fn open_input<R>(&mut self) -> ((S, A), I, FreeSlot<'_, Call<S, A, R>>)
    where
        Storage: CallSlot<Call<S, A, R>>,
    {
        let Source::Given(held) = &mut self.0 else { undeclared() };
        let Call { this, args, .. } = held.take_call();
        ((this, args), held.luggage.0.take(), FreeSlot(held.home.contents_mut()))
    }
}

// With `S::Lent` in the result, an unmet bound would fail the lookup of the method, and rustc would
// not print the bound's message.
impl<Storage, I, S, A, This, Args, Key, const ASYNC: bool>
    Input<HeldCall<Storage, InjectedArgs<I, Keep, ASYNC>>, S, A, (This, Args, Key)>
{
    #[inline]
    pub unsafe fn open_input<'loan, R, Receiver>(&'loan mut self) -> ((Receiver, A), I, NoFreeSlot)
    where
        Storage: CallSlot<Call<S, A, R>>,
        S: CloneOrReborrow<'loan, This, Lent = Receiver>,
    {
        let (values, held) = match &mut self.0 {
            Source::Given(held) => {
                let Call { this, args, .. } = held.take_call();
                ((this.give(), args), held)
            }
            // SAFETY: the caller's promise.
            Source::Kept(held, this, args) => unsafe {
                ((this.open().lend(), args.open().take()), held)
            },
            Source::Lent(_) => undeclared(),
        };
        (values, held.luggage.0.take(), NoFreeSlot)
    }
}

impl<Storage, I, S, A, This, Args, Key, const ASYNC: bool>
    Input<HeldCall<Storage, InjectedArgs<I, Repeat, ASYNC>>, S, A, (This, Args, Key)>
{
    #[inline]
    pub unsafe fn open_input<'loan, R: 'loan, Receiver, Values, Injected>(
        &'loan mut self,
    ) -> ((Receiver, Values), Injected, NoFreeSlot)
    where
        Storage: CallSlot<Call<S, A, R>>,
        S: CloneOrReborrow<'loan, This, Lent = Receiver>,
        A: CloneOrReborrow<'loan, Args, Lent = Values>,
        I: CloneOrReborrow<'loan, List, Lent = Injected>,
    {
        let (this, args, held) = match &mut self.0 {
            Source::Given(held) => {
                let Call { this, args, .. } = held.take_call();
                (this.give(), args, held)
            }
            // SAFETY: the caller's promise.
            Source::Kept(held, this, args) => unsafe {
                (this.open().lend(), args.open().take(), held)
            },
            Source::Lent(held) => {
                // SAFETY: the caller's promise.
                let HeldCall { home, luggage } = unsafe { held.open() };
                let Call { this, args, .. } = home.contents_mut().get_mut();
                let injected = luggage.0.get_mut();
                return ((this.lend(), args.lend()), injected.lend(), NoFreeSlot);
            }
        };
        ((this, args.give()), held.luggage.0.take().give(), NoFreeSlot)
    }
}

/// From a decorator that injects nothing.
pub struct Nothing;

impl Nothing {
    #[inline]
    pub unsafe fn join_injected<I>(&mut self, injected: I) -> I {
        injected
    }
}

/// From a decorator that injects a `T`. `Way` is `()` for a loan, and else `(Shape,)`.
pub struct Supplied<T, Way>(Slot<T>, PhantomData<fn() -> Way>);

impl<T, Way> Supplied<T, Way> {
    #[inline]
    pub(super) fn new(value: T) -> Self {
        Self(Slot::Full(value), PhantomData)
    }
}

impl<T, Shape> Supplied<T, (Shape,)> {
    #[inline]
    pub unsafe fn join_injected<I: Append<(T, PhantomData<Shape>)>>(
        &mut self,
        injected: I,
    ) -> I::Longer {
        injected.append((self.0.take(), PhantomData))
    }
}

impl<T: ?Sized> Supplied<ErasedMut<T>, ()> {
    #[inline]
    pub unsafe fn join_injected<'loan, I>(&'loan mut self, injected: I) -> I::Longer
    where
        I: Append<(&'loan mut T, PhantomData<Unique>)>,
    {
        // SAFETY: the caller's promise.
        injected.append((unsafe { self.0.get_mut().open() }, PhantomData))
    }
}

impl<T: ?Sized> Supplied<ErasedRef<T>, ()> {
    #[inline]
    pub unsafe fn join_injected<'loan, I>(&'loan mut self, injected: I) -> I::Longer
    where
        I: Append<(&'loan T, PhantomData<Shared>)>,
    {
        // SAFETY: the caller's promise.
        injected.append((unsafe { self.0.get_mut().open() }, PhantomData))
    }
}
