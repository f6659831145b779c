//! Where the call of an async decorator lies.
//!
//! A future stores each of its parameters and variables apart, so a call that was passed by value
//! would be copied several times in each layer. Instead it lies in a *call slot*, a variable of the
//! wrapped function's future, and the decorator only points to it. The next layer takes the call out
//! and puts its own call in the same slot, so further layers add no copies.
//!
//! ```text
//! let mut slot = NoFreeSlot.call_slot();      // a NewSlot
//! outer(make(.., &mut slot, |input| async {   // `outer` holds a BorrowedSlot
//!     let (.., free) = input.open_input();    // a FreeSlot, as the call has been taken
//!     let mut slot = free.call_slot();        // a ReusedSlot
//!     inner(make(.., &mut slot, ..)).await
//! })).await
//! ```

use super::needs::{OutlivesFrame, Stays};
use super::slot::Slot;
use core::mem::{self, ManuallyDrop};

/// A place for one call of the type `C`.
pub trait CallSlot<C> {
    fn slot(&self) -> &Slot<C>;
    fn slot_mut(&mut self) -> &mut Slot<C>;
}

/// A decorator that is sync, or whose call may outlive the wrapped function, owns its slot.
impl<C> CallSlot<C> for Slot<C> {
    #[inline]
    fn slot(&self) -> &Self {
        self
    }

    #[inline]
    fn slot_mut(&mut self) -> &mut Self {
        self
    }
}

/// A decorator's pointer to its call. Dropping this drops the call, so that `drop(call)` in an async
/// decorator releases the arguments at once, as it does in a sync one.
pub struct BorrowedSlot<'slot, C>(&'slot mut Slot<C>);

impl<C> CallSlot<C> for BorrowedSlot<'_, C> {
    #[inline]
    fn slot(&self) -> &Slot<C> {
        self.0
    }

    #[inline]
    fn slot_mut(&mut self) -> &mut Slot<C> {
        self.0
    }
}

impl<C> Drop for BorrowedSlot<'_, C> {
    #[inline]
    fn drop(&mut self) {
        *self.0 = Slot::Empty;
    }
}

/// Tells a layer that no slot is free: it is the outermost, or the outer call is still in its slot.
pub struct NoFreeSlot;

impl NoFreeSlot {
    #[inline]
    pub fn call_slot<C>(self) -> NewSlot<C> {
        NewSlot(ManuallyDrop::new(Slot::Empty))
    }
}

/// A slot that a layer has made for itself.
///
/// It never drops the call, as the decorator's `BorrowedSlot` does that. A call that is still here
/// afterwards was passed to `mem::forget`, and must stay forgotten.
pub struct NewSlot<C>(ManuallyDrop<Slot<C>>);

impl<C> CallSlot<C> for NewSlot<C> {
    #[inline]
    fn slot(&self) -> &Slot<C> {
        &self.0
    }

    #[inline]
    fn slot_mut(&mut self) -> &mut Slot<C> {
        &mut self.0
    }
}

/// Offers a layer the slot that the outer call has left.
pub struct FreeSlot<'slot, C>(pub(in crate::wrapping) &'slot mut Slot<C>);

impl<'slot, C> FreeSlot<'slot, C> {
    #[inline]
    pub fn call_slot(self) -> ReusedSlot<'slot, C> {
        ReusedSlot(self.0)
    }
}

/// The outer layer's slot, in use by this layer. Like `NewSlot`, it never drops the call.
pub struct ReusedSlot<'slot, C>(&'slot mut Slot<C>);

impl<C> CallSlot<C> for ReusedSlot<'_, C> {
    #[inline]
    fn slot(&self) -> &Slot<C> {
        self.0
    }

    #[inline]
    fn slot_mut(&mut self) -> &mut Slot<C> {
        self.0
    }
}

impl<C> Drop for ReusedSlot<'_, C> {
    #[inline]
    fn drop(&mut self) {
        // If a forgotten call stayed in the slot, the outer layer's `BorrowedSlot` would drop it.
        mem::forget(mem::replace(self.0, Slot::Empty));
    }
}

/// Stores the call of an async decorator whose reach is `Self`. `Place` is the layer's call slot.
pub trait StoresCall<C, Place> {
    /// What the decorator holds.
    type Storage;

    fn store(call: C, place: Place) -> Self::Storage;
}

impl<'slot, C: 'slot, Place: CallSlot<C>, Origin> StoresCall<C, &'slot mut Place>
    for Stays<Origin>
{
    type Storage = BorrowedSlot<'slot, C>;

    #[inline]
    fn store(call: C, place: &'slot mut Place) -> Self::Storage {
        let slot = place.slot_mut();
        *slot = Slot::Full(call);
        BorrowedSlot(slot)
    }
}

/// A call that may outlive the wrapped function's future cannot lie in that future.
impl<C, Place: CallSlot<C>, Reach: OutlivesFrame> StoresCall<C, &mut Place> for Reach {
    type Storage = Slot<C>;

    #[inline]
    fn store(call: C, _: &mut Place) -> Slot<C> {
        Slot::Full(call)
    }
}
