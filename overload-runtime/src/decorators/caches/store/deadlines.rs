//! The order in which the results of a table expire.
//!
//! Each call may give its own `ttl`, so a queue in the order of storing would not do.

use std::collections::BTreeSet;
use std::time::Instant;

/// The deadline and the slot of each result that has a deadline, the earliest first.
pub struct Deadlines(BTreeSet<(Instant, usize)>);

impl Deadlines {
    pub const fn new() -> Self {
        Self(BTreeSet::new())
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn add(&mut self, slot: usize, deadline: Instant) {
        self.0.insert((deadline, slot));
    }

    pub fn remove(&mut self, slot: usize, deadline: Instant) {
        self.0.remove(&(deadline, slot));
    }

    /// The slot with the earliest deadline, if that has come by `now`.
    pub fn first_expired(&self, now: Instant) -> Option<usize> {
        let &(deadline, slot) = self.0.first()?;
        if deadline <= now { Some(slot) } else { None }
    }
}
