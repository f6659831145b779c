//! The waiting of a cache without its results, for tasks that fill a cell of the user's.

use super::table::{Lookup, Run, Table};
use super::waiting::Caller;
use crate::wrapping::storage::passing::Owned;
use core::{convert::Infallible, time::Duration};

/// By the address of the cell.
pub struct Turns(Table<usize, Infallible>);

impl Default for Turns {
    #[inline]
    fn default() -> Self {
        Self(Table::new(None, None))
    }
}

impl Turns {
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
