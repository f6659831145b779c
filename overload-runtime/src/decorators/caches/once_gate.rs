//! Makes tasks take turns at filling the cell of an async `cached_property`.
//!
//! A `OnceCell` cannot await its initializer, so each task that found it empty would run the body.
//! The gate is a table that never stores a result, and is used only for its waiting.

use super::lookup::Lookup;
use super::run::Run;
use super::single_flight::waiting::Caller;
use super::table::Table;
use crate::wrapping::storage::passing::Owned;
use core::{convert::Infallible, time::Duration};

/// One function's gate. Its keys are the addresses of cells, so instances do not wait for each other.
pub struct OnceGate(Table<usize, Infallible>);

impl Default for OnceGate {
    #[inline]
    fn default() -> Self {
        Self(Table::new(None, None))
    }
}

impl OnceGate {
    /// Waits while another task is filling `cell`.
    ///
    /// Dropping the returned run wakes the tasks that wait. Keep it until the cell is full, or they
    /// would find the cell empty and run the body again.
    pub async fn acquire<T>(&self, cell: &T) -> Run<'_, usize, Infallible> {
        let mut caller = Caller::task(Duration::MAX);
        loop {
            match self.0.look_up::<Owned>(&core::ptr::from_ref(cell).addr(), &caller) {
                Lookup::Busy(wait) => wait.suspend(&mut caller).await,
                Lookup::Miss(run) => return run,
            }
        }
    }
}
