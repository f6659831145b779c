//! Where a call and its injected values lie while a decorator runs, and how they are passed on.
//!
//! From the bottom up: `slot`, `needs` and `passing`; `reuse` and `call_slot`; `injected` and
//! `held_call`.

pub(super) mod call_slot;
pub(super) mod held_call;
pub(super) mod injected;
pub(super) mod needs;
pub(crate) mod passing;
pub(super) mod reuse;
pub(super) mod slot;
