//! The order in which the results of a table end. Each call may give its own `ttl`, so it is not the
//! order in which they came.

use std::collections::BTreeSet;
use std::time::Instant;

pub struct Deadlines(BTreeSet<(Instant, usize)>);

impl Deadlines {
    pub const fn new() -> Self {
        Self(BTreeSet::new())
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn add(&mut self, place: usize, end: Instant) {
        self.0.insert((end, place));
    }

    pub fn remove(&mut self, place: usize, end: Instant) {
        self.0.remove(&(end, place));
    }

    /// The place of a result that has ended by `now`.
    pub fn ended(&self, now: Instant) -> Option<usize> {
        self.0.first().filter(|(end, _)| *end <= now).map(|(_, place)| *place)
    }
}
