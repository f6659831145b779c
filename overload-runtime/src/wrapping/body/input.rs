//! The first parameter of a body, from which it gets the receiver and the arguments.
//!
//! `#[wraps]` cannot see the decorator, so every body starts with the same `input.open_input()`. The
//! decorator's signature decides the type of `input`, and so which of the four methods of that name
//! runs. Each returns the receiver and the arguments, the values injected so far, and whether the
//! call has left a slot free for the next layer.
#![allow(unsafe_code, clippy::type_complexity)]

use super::erased_ref::ErasedMut;
use crate::wrapping::api::call::Call;
use crate::wrapping::storage::call_slot::{CallSlot, FreeSlot, NoFreeSlot};
use crate::wrapping::storage::held_call::{HeldCall, HoldsCall};
use crate::wrapping::storage::injected::{InjectedArgs, ListShape};
use crate::wrapping::storage::needs::{Keep, Once, Repeat};
use crate::wrapping::storage::reuse::CloneOrReborrow;
use crate::wrapping::storage::slot::Slot;
use core::convert::Infallible;
use core::marker::PhantomData;

pub struct Input<Held, S, A, Shape> {
    pub(super) source: Source<Held, S, A>,
    pub(super) shape: PhantomData<fn() -> Shape>,
}

/// The `Input` of a sync body. A bound may name a type with a hidden lifetime only once, so this
/// alias repeats `S` and `A` for it.
pub type SyncInput<InjectedArgs, S, A, R, Shape> =
    Input<HeldCall<Slot<Call<S, A, R>>, InjectedArgs>, S, A, Shape>;

/// How much of the call the decorator gives up. It has a tag of its own for the reason that `Slot` has.
#[repr(u8)]
pub(super) enum Source<Held, S, A> {
    /// From `proceed`: all of it.
    Moved(Held),
    /// From `proceed_keeping_this`: all but the receiver. The call has already left `held`.
    ReceiverBorrowed { held: Held, this: ErasedMut<S>, args: ErasedMut<Slot<A>> },
    /// From `attempt`: nothing.
    Borrowed(ErasedMut<Held>),
}

#[cold]
fn undeclared() -> ! {
    unreachable!("a decorator lends no more than it declares")
}

// A sync decorator that only proceeds. The async impl below would serve, but moving `self` is much
// less code to compile than leaving a slot behind.
impl<Injected, S, A, R, Shape> SyncInput<InjectedArgs<Injected, Once, false>, S, A, R, Shape> {
    /// The receiver that `open_input` takes: here the value itself.
    #[inline]
    pub fn into_receiver(self, _: &mut Option<Infallible>) -> Self {
        self
    }

    /// # Safety
    ///
    /// Only a body may call this, on the parameter that it was called with.
    #[inline]
    pub unsafe fn open_input(self) -> ((S, A), Injected, NoFreeSlot) {
        match self.source {
            Source::Moved(HeldCall {
                storage: Slot::Full(Call { this, args, .. }),
                injected: InjectedArgs { values: Slot::Full(injected), .. },
            }) => ((this, args), injected, NoFreeSlot),
            // The binding moves the source whole. With `_`, each part would need a drop flag.
            _whole => undeclared(),
        }
    }
}

/// The other sync forms return borrows of the input, which must therefore lie in a variable.
macro_rules! into_borrowed_receiver {
    ($reuse:ty) => {
        impl<Storage, Injected, S, A, Shape>
            Input<HeldCall<Storage, InjectedArgs<Injected, $reuse, false>>, S, A, Shape>
        {
            /// The receiver that `open_input` takes: here a reference into the body's `variable`.
            #[inline]
            pub fn into_receiver(self, variable: &mut Option<Self>) -> &mut Self {
                variable.insert(self)
            }
        }
    };
}

into_borrowed_receiver!(Keep);
into_borrowed_receiver!(Repeat);

// An async decorator that only proceeds.
impl<Storage, Injected, S, A, Shape>
    Input<HeldCall<Storage, InjectedArgs<Injected, Once, true>>, S, A, Shape>
{
    /// # Safety
    ///
    /// Only a body may call this, on the parameter that it was called with.
    #[inline]
    pub unsafe fn open_input<R>(&mut self) -> ((S, A), Injected, FreeSlot<'_, Call<S, A, R>>)
    where
        Storage: CallSlot<Call<S, A, R>>,
    {
        let Source::Moved(held) = &mut self.source else { undeclared() };
        let Call { this, args, .. } = held.take_call();
        let injected = held.injected.values.take();
        ((this, args), injected, FreeSlot(held.storage.slot_mut()))
    }
}

// A decorator that may keep the receiver.
impl<Storage, Injected, S, A, ThisShape, ArgsShape, KeyShape, const ASYNC: bool>
    Input<
        HeldCall<Storage, InjectedArgs<Injected, Keep, ASYNC>>,
        S,
        A,
        (ThisShape, ArgsShape, KeyShape),
    >
{
    /// `This` is a parameter because, with `S::Passed` in the result, an unmet bound would fail the
    /// lookup of the method, and rustc would not print the bound's message.
    ///
    /// # Safety
    ///
    /// Only a body may call this, on the parameter that it was called with.
    #[inline]
    pub unsafe fn open_input<'run, R, This>(&'run mut self) -> ((This, A), Injected, NoFreeSlot)
    where
        Storage: CallSlot<Call<S, A, R>>,
        S: CloneOrReborrow<'run, ThisShape, Passed = This>,
    {
        match &mut self.source {
            Source::Moved(held) => {
                let Call { this, args, .. } = held.take_call();
                ((this.into_passed(), args), held.injected.values.take(), NoFreeSlot)
            }
            Source::ReceiverBorrowed { held, this, args } => {
                // SAFETY: `self` is a body's parameter, so the borrow lasts as long as it does.
                let this = unsafe { this.open() }.clone_or_reborrow();
                // SAFETY: likewise.
                let args = unsafe { args.open() }.take();
                ((this, args), held.injected.values.take(), NoFreeSlot)
            }
            Source::Borrowed(_) => undeclared(),
        }
    }
}

// A decorator that may repeat the call.
impl<Storage, Injected, S, A, ThisShape, ArgsShape, KeyShape, const ASYNC: bool>
    Input<
        HeldCall<Storage, InjectedArgs<Injected, Repeat, ASYNC>>,
        S,
        A,
        (ThisShape, ArgsShape, KeyShape),
    >
{
    /// # Safety
    ///
    /// Only a body may call this, on the parameter that it was called with.
    #[inline]
    pub unsafe fn open_input<'run, R: 'run, This, Args, Values>(
        &'run mut self,
    ) -> ((This, Args), Values, NoFreeSlot)
    where
        Storage: CallSlot<Call<S, A, R>>,
        S: CloneOrReborrow<'run, ThisShape, Passed = This>,
        A: CloneOrReborrow<'run, ArgsShape, Passed = Args>,
        Injected: CloneOrReborrow<'run, ListShape, Passed = Values>,
    {
        match &mut self.source {
            Source::Moved(held) => {
                let Call { this, args, .. } = held.take_call();
                let passed = (this.into_passed(), args.into_passed());
                (passed, held.injected.values.take().into_passed(), NoFreeSlot)
            }
            Source::ReceiverBorrowed { held, this, args } => {
                // SAFETY: `self` is a body's parameter, so the borrow lasts as long as it does.
                let this = unsafe { this.open() }.clone_or_reborrow();
                // SAFETY: likewise.
                let args = unsafe { args.open() }.take().into_passed();
                ((this, args), held.injected.values.take().into_passed(), NoFreeSlot)
            }
            Source::Borrowed(held) => {
                // SAFETY: `self` is a body's parameter, so the borrow lasts as long as it does.
                let HeldCall { storage, injected } = unsafe { held.open() };
                let Call { this, args, .. } = storage.slot_mut().get_mut();
                let passed = (this.clone_or_reborrow(), args.clone_or_reborrow());
                (passed, injected.values.get_mut().clone_or_reborrow(), NoFreeSlot)
            }
        }
    }
}
