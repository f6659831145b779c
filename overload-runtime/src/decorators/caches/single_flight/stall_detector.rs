//! Tells a task that is slow from one that nobody polls any more, as after `select!` on a `&mut`
//! future: the second has been woken, and nothing has come of it.

use super::super::sync::platform::{Mutex, wake_after};
use super::wait_queue::{Flight, Landing};
use core::task::{Context, Waker};
use core::time::Duration;
use std::{sync::Arc, task::Wake};

/// A run has stalled when it is found woken twice in a row, this far apart.
const INTERVAL: Duration = Duration::from_millis(100);

/// The waker of a task's run, which notes each wake and passes it on.
pub struct Pulse(Mutex<State>);

struct State {
    task: Option<Waker>,
    is_polling: bool,
    is_woken: bool,
    /// How often it has been found woken since its last poll.
    missed: u8,
}

impl Pulse {
    pub fn new() -> Self {
        Self(Mutex::new(State { task: None, is_polling: true, is_woken: false, missed: 0 }))
    }

    pub fn poll<T>(self: &Arc<Self>, task: &Waker, poll: impl FnOnce(&mut Context) -> T) -> T {
        let state =
            State { task: Some(task.clone()), is_polling: true, is_woken: false, missed: 0 };
        let old = core::mem::replace(&mut *self.0.lock(), state);
        drop(old);
        let output = poll(&mut Context::from_waker(&Arc::clone(self).into()));
        self.0.lock().is_polling = false;
        output
    }

    pub fn has_stalled(&self) -> bool {
        self.0.lock().missed >= 2
    }

    fn check(&self) {
        let mut state = self.0.lock();
        state.missed = state.missed.saturating_add((state.is_woken && !state.is_polling).into());
    }
}

impl Wake for Pulse {
    fn wake(self: Arc<Self>) {
        let mut state = self.0.lock();
        state.is_woken = true;
        // One wake is enough until the next poll, which brings a waker again.
        let task = state.task.take();
        drop(state);
        if let Some(task) = task {
            task.wake();
        }
    }
}

/// Checks a pulse at intervals, on behalf of all who wait for its run.
pub struct Watch {
    pub pulse: Arc<Pulse>,
    pub flight: Arc<Flight>,
}

impl Watch {
    #[inline]
    pub fn start(self: Arc<Self>) {
        wake_after(INTERVAL, self.into());
    }
}

impl Wake for Watch {
    #[inline]
    fn wake(self: Arc<Self>) {
        self.pulse.check();
        // The run and this watch hold the flight; any more are waiters.
        let is_awaited = Arc::strong_count(&self.flight) > 2;
        if is_awaited && !self.pulse.has_stalled() && !self.flight.has_landed() {
            self.start();
        } else {
            self.flight.land(Landing::InDoubt);
        }
    }
}
