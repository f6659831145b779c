//! Where threads and tasks wait for a run. A run that nobody waits for has none.

use super::super::sync::platform::{Condvar, Mutex};
use core::pin::Pin;
use core::task::{Context, Poll, Waker};
use core::time::Duration;
use std::vec::Vec;

/// Why the waiting is over.
#[derive(Clone, Copy)]
pub enum Landing {
    /// The body has returned, whether or not its result was stored.
    Returned,
    /// It has panicked or been cancelled, or its key has been removed.
    Abandoned,
    /// It is still under way, but may have stalled.
    InDoubt,
}

pub struct Flight {
    state: Mutex<State>,
    landed: Condvar,
}

struct State {
    landing: Option<Landing>,
    /// A seat for each task that has waited, which is empty once it has left.
    seats: Vec<Option<Waker>>,
}

impl Flight {
    pub fn new() -> Self {
        let state = State { landing: None, seats: Vec::new() };
        Self { state: Mutex::new(state), landed: Condvar::new() }
    }

    pub fn has_landed(&self) -> bool {
        self.state.lock().landing.is_some()
    }

    /// Only the first landing counts.
    pub fn land(&self, landing: Landing) {
        let mut state = self.state.lock();
        state.landing.get_or_insert(landing);
        let seats = core::mem::take(&mut state.seats);
        drop(state);
        self.landed.notify_all();
        seats.into_iter().flatten().for_each(Waker::wake);
    }

    /// Blocks this thread, at most for `limit`.
    pub fn block(&self, limit: Duration) -> Option<Landing> {
        self.landed.wait_while(self.state.lock(), limit, |state| state.landing.is_none()).landing
    }

    pub fn seat(&self) -> Seat<'_> {
        Seat { flight: self, number: None }
    }
}

/// A task's wait. Wakers are cloned and dropped unlocked, as that may run any code.
pub struct Seat<'flight> {
    flight: &'flight Flight,
    number: Option<usize>,
}

impl Future for Seat<'_> {
    type Output = Landing;

    fn poll(mut self: Pin<&mut Self>, context: &mut Context) -> Poll<Landing> {
        let mut waker = Some(context.waker().clone());
        let mut state = self.flight.state.lock();
        if let Some(landing) = state.landing {
            return Poll::Ready(landing);
        }
        let number = *self.number.get_or_insert_with(|| {
            state.seats.push(None);
            state.seats.len() - 1
        });
        core::mem::swap(&mut state.seats[number], &mut waker);
        Poll::Pending
    }
}

impl Drop for Seat<'_> {
    fn drop(&mut self) {
        let Some(number) = self.number else { return };
        let waker = self.flight.state.lock().seats.get_mut(number).and_then(Option::take);
        drop(waker);
    }
}
