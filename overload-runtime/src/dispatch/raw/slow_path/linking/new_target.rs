//! The one constructor of call targets.
//!
//! The planner is a large body of safe code that decides which method gets which part of an argument.
//! Nothing that it says is believed. The constructor follows each route by the casts that rustc has accepted,
//! from the facts of the argument to the parameter that the thunk makes, and panics where they do not
//! fit. It trusts the registry only to keep a declaration as it was given.
#![allow(unsafe_code)]

use super::request::TargetRequest;
use crate::dispatch::raw::cache::call_target::CallTarget;
use crate::dispatch::raw::slow_path::state::DispatchState;

impl DispatchState {
    /// # Panics
    /// If the planner has erred, and the method cannot soundly be called with such arguments.
    pub(crate) fn new_target(&mut self, request: &TargetRequest) -> CallTarget {
        // SAFETY: this is that constructor.
        unsafe { CallTarget::new(self.checked_entry(request)) }
    }
}
