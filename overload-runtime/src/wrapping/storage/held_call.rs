//! What a decorator holds while it runs: its call, and what outer decorators have injected.

use super::call_slot::CallSlot;

/// `Storage` is a `CallSlot` with the call in it.
pub struct HeldCall<Storage, InjectedArgs> {
    pub(in crate::wrapping) storage: Storage,
    pub(in crate::wrapping) injected: InjectedArgs,
}

/// All that an async decorator knows of its `HeldCall`, over which it is generic. `C` is the `Call`.
pub trait HoldsCall<C> {
    fn call(&self) -> &C;
    fn call_mut(&mut self) -> &mut C;
    fn take_call(&mut self) -> C;
}

impl<C, Storage: CallSlot<C>, InjectedArgs> HoldsCall<C> for HeldCall<Storage, InjectedArgs> {
    #[inline]
    fn call(&self) -> &C {
        self.storage.slot().get()
    }

    #[inline]
    fn call_mut(&mut self) -> &mut C {
        self.storage.slot_mut().get_mut()
    }

    #[inline]
    fn take_call(&mut self) -> C {
        self.storage.slot_mut().take()
    }
}
