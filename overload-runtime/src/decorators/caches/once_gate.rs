//! The waiting of a cache without its results, for tasks that fill a cell of the user's.

use super::single_flight::waiting::Caller;
use super::table::{Lookup, Run, Table};
use crate::wrapping::storage::passing::Owned;
use core::{convert::Infallible, time::Duration};

/// By the address of the cell.
pub struct OnceGate(Table<usize, Infallible>);

impl Default for OnceGate {
    #[inline]
    fn default() -> Self {
        Self(Table::new(None, None))
    }
}

impl OnceGate {
    /// Waits while another task is filling `cell`. The turn is to be kept until the cell is full.
    pub async fn take<T>(&self, cell: &T) -> Run<'_, usize, Infallible> {
        let mut caller = Caller::task(Duration::MAX);
        loop {
            match self.0.look_up::<Owned>(&core::ptr::from_ref(cell).addr(), &caller) {
                Lookup::Busy(wait) => wait.suspend(&mut caller).await,
                Lookup::Miss(run) => return run,
            }
        }
    }
}
