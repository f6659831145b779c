//! Where a call is kept while its decorator runs.
//!
//! A sync decorator owns its call. A future stores each of its parameters and variables apart, so an
//! async decorator only points to its call, which lies in a *room* of the wrapped function's future.
//! The next layer takes the call from that room and puts its own there, so layers add no copies.

use super::needs::{Outlasts, Stays};
use super::slot::Slot;
use core::marker::PhantomData;
use core::mem::{self, ManuallyDrop};

/// Room for one call.
pub trait CallSlot<C> {
    fn contents(&self) -> &Slot<C>;
    fn contents_mut(&mut self) -> &mut Slot<C>;
}

impl<C> CallSlot<C> for Slot<C> {
    #[inline]
    fn contents(&self) -> &Self {
        self
    }

    #[inline]
    fn contents_mut(&mut self) -> &mut Self {
        self
    }
}

/// A room of someone else's. The call in it drops with this, as if this owned it.
pub struct Borrowed<'room, C>(pub(in crate::wrapping) &'room mut Slot<C>);

impl<C> CallSlot<C> for Borrowed<'_, C> {
    #[inline]
    fn contents(&self) -> &Slot<C> {
        self.0
    }

    #[inline]
    fn contents_mut(&mut self) -> &mut Slot<C> {
        self.0
    }
}

impl<C> Drop for Borrowed<'_, C> {
    #[inline]
    fn drop(&mut self) {
        *self.0 = Slot::Empty;
    }
}

/// The room that the outer call has left.
pub struct FreeSlot<'room, C>(pub(in crate::wrapping) &'room mut Slot<C>);

/// The outer call is still in its room.
pub struct NoFreeSlot;

/// The room of one layer. The `Borrowed` that its decorator gets drops the call. If the call is still
/// here after that, the decorator has forgotten it, and so this must not drop it either.
pub struct NewSlot<C>(ManuallyDrop<Slot<C>>);

/// The same in a room that the outer call has left.
pub struct ReusedSlot<'room, C>(&'room mut Slot<C>);

impl<C> CallSlot<C> for NewSlot<C> {
    #[inline]
    fn contents(&self) -> &Slot<C> {
        &self.0
    }

    #[inline]
    fn contents_mut(&mut self) -> &mut Slot<C> {
        &mut self.0
    }
}

impl<C> CallSlot<C> for ReusedSlot<'_, C> {
    #[inline]
    fn contents(&self) -> &Slot<C> {
        self.0
    }

    #[inline]
    fn contents_mut(&mut self) -> &mut Slot<C> {
        self.0
    }
}

impl<C> Drop for ReusedSlot<'_, C> {
    #[inline]
    fn drop(&mut self) {
        // The outer layer would drop a call that stayed here.
        mem::forget(mem::replace(self.0, Slot::Empty));
    }
}

impl<'room, C> FreeSlot<'room, C> {
    #[inline]
    pub fn call_slot(self) -> ReusedSlot<'room, C> {
        ReusedSlot(self.0)
    }
}

impl NoFreeSlot {
    #[inline]
    pub fn call_slot<C>(self) -> NewSlot<C> {
        NewSlot(ManuallyDrop::new(Slot::Empty))
    }
}

/// A call in its room.
pub struct HeldCall<Storage, InjectedArgs> {
    pub(in crate::wrapping) home: Storage,
    pub(in crate::wrapping) luggage: InjectedArgs,
}

/// What outer decorators have injected. `Reuse` and `ASYNC` say how the body gets that and the call.
pub struct InjectedArgs<Injected, Reuse, const ASYNC: bool>(
    pub(in crate::wrapping) Slot<Injected>,
    pub(in crate::wrapping) PhantomData<Reuse>,
);

/// All that a decorator knows of its `HeldCall`.
pub trait HoldsCall<C> {
    fn call(&self) -> &C;
    fn call_mut(&mut self) -> &mut C;
    fn take_call(&mut self) -> C;
}

impl<C, Storage: CallSlot<C>, InjectedArgs> HoldsCall<C> for HeldCall<Storage, InjectedArgs> {
    #[inline]
    fn call(&self) -> &C {
        self.home.contents().get()
    }

    #[inline]
    fn call_mut(&mut self) -> &mut C {
        self.home.contents_mut().get_mut()
    }

    #[inline]
    fn take_call(&mut self) -> C {
        self.home.contents_mut().take()
    }
}

/// Where an async decorator of this reach keeps its call, given a room of the wrapped function.
pub trait StoresCall<C, Place> {
    type Storage;

    fn house(call: C, place: Place) -> Self::Storage;
}

impl<'room, C: 'room, R: CallSlot<C>, Whose> StoresCall<C, &'room mut R> for Stays<Whose> {
    type Storage = Borrowed<'room, C>;

    #[inline]
    fn house(call: C, place: &'room mut R) -> Self::Storage {
        let room = place.contents_mut();
        *room = Slot::Full(call);
        Borrowed(room)
    }
}

impl<C, R: CallSlot<C>, Reach: Outlasts> StoresCall<C, &mut R> for Reach {
    type Storage = Slot<C>;

    #[inline]
    fn house(call: C, _: &mut R) -> Slot<C> {
        Slot::Full(call)
    }
}
