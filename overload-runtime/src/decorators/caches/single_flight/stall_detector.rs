//! Notices an async run that nobody polls any more.
//!
//! After `select!` on a `&mut` future, that future may live on without ever being polled again, and
//! those who wait for its run would hang. A timeout cannot tell it from a slow run. A waker can: a
//! slow run has not been woken yet, while a stalled one has been woken and then not polled.

use super::super::sync::platform::{Mutex, wake_after};
use super::wait_queue::{WaitQueue, WakeReason};
use core::task::{Context, Waker};
use core::time::Duration;
use std::{sync::Arc, task::Wake};

/// The time between two checks of a run.
const CHECK_INTERVAL: Duration = Duration::from_millis(100);

/// How many checks must find a run woken but not polled. One would not do, because it may come just
/// after the wake.
const CHECKS_UNTIL_STALLED: u8 = 2;

/// The waker with which a task's run is polled. It records each wake, and passes it on to the task.
pub struct StallDetector {
    state: Mutex<SinceLastPoll>,
}

/// What has happened since the last poll of the run began.
struct SinceLastPoll {
    /// The task's own waker, until it has been woken.
    task_waker: Option<Waker>,
    /// Whether that poll is still going on. A long poll that wakes itself is no stall.
    is_polling: bool,
    is_woken: bool,
    /// How many checks have found the run woken but not polled.
    failed_checks: u8,
}

impl SinceLastPoll {
    fn new(task_waker: Option<Waker>) -> Self {
        Self { task_waker, is_polling: true, is_woken: false, failed_checks: 0 }
    }
}

impl StallDetector {
    pub fn new() -> Self {
        Self { state: Mutex::new(SinceLastPoll::new(None)) }
    }

    /// Calls `poll` with this detector as the waker, in place of `task_waker`.
    pub fn poll<T>(
        self: &Arc<Self>,
        task_waker: &Waker,
        poll: impl FnOnce(&mut Context) -> T,
    ) -> T {
        let new_state = SinceLastPoll::new(Some(task_waker.clone()));
        // An assignment would drop the old waker, and so run the executor's code, under the mutex.
        let old_state = core::mem::replace(&mut *self.state.lock(), new_state);
        drop(old_state);

        // The mutex is not held here, or a body that wakes itself would deadlock.
        let output = poll(&mut Context::from_waker(&Waker::from(Arc::clone(self))));
        self.state.lock().is_polling = false;
        output
    }

    pub fn has_stalled(&self) -> bool {
        self.state.lock().failed_checks >= CHECKS_UNTIL_STALLED
    }

    fn check(&self) {
        let mut state = self.state.lock();
        if state.is_woken && !state.is_polling {
            state.failed_checks = state.failed_checks.saturating_add(1);
        }
    }
}

impl Wake for StallDetector {
    fn wake(self: Arc<Self>) {
        let mut state = self.state.lock();
        state.is_woken = true;
        // One wake is enough until the next poll, which brings a waker again.
        let task_waker = state.task_waker.take();
        // An executor may poll from inside `wake`, and `poll` takes this mutex.
        drop(state);
        if let Some(task_waker) = task_waker {
            task_waker.wake();
        }
    }
}

/// Checks a detector at intervals, on behalf of all who wait for its run.
///
/// It is a waker only so that the timer thread can call it, which needs no executor.
pub struct PeriodicCheck {
    pub detector: Arc<StallDetector>,
    pub queue: Arc<WaitQueue>,
}

impl PeriodicCheck {
    /// Has the next check made after one interval.
    #[inline]
    pub fn schedule(self: Arc<Self>) {
        wake_after(CHECK_INTERVAL, self.into());
    }
}

impl Wake for PeriodicCheck {
    #[inline]
    fn wake(self: Arc<Self>) {
        self.detector.check();
        // The run's leader and this check each hold the queue. Any further holder is a waiter.
        let has_waiters = Arc::strong_count(&self.queue) > 2;
        if has_waiters && !self.detector.has_stalled() && !self.queue.is_closed() {
            self.schedule();
        } else {
            // The queue is closed even if it has no waiters. Left open, it would take in a later
            // one with nobody to check for it. Closed, it is replaced, and a new check starts.
            self.queue.close(WakeReason::MayHaveStalled);
        }
    }
}
