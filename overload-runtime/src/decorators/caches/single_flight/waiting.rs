//! One caller's wait for another's run, and whether that caller will wait again.
//!
//! A wait never delivers a result. After it, the caller looks its key up again, and gets a hit,
//! another wait, or a run of its own.

use super::super::sync::platform::{now, sleep};
use super::stall_detector::{PeriodicCheck, StallDetector};
use super::wait_for_graph::WaitEdges;
use super::wait_queue::{WaitQueue, WakeReason};
use core::pin::Pin;
use core::task::Poll;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// After this long, a thread that has no time limit looks at the table again. Otherwise it would never
/// leave a deadlock that the wait-for graph cannot see; see `Table::may_thread_wait`.
const LONG_WAIT: Duration = Duration::from_secs(1);

/// One call of a cached function, with what it has learned from its waits so far.
pub struct Caller {
    /// Whether the function is async. If not, the caller is a thread, and blocks to wait.
    pub is_task: bool,
    /// How much longer it will wait. `Duration::MAX` is no limit.
    time_left: Duration,
    /// Whether it has no time limit, and has waited for `LONG_WAIT` in vain.
    has_waited_long: bool,
    /// Whether a run that it waited for has been abandoned.
    has_seen_abandoned_run: bool,
}

impl Caller {
    #[inline]
    pub fn thread(time_limit: Duration) -> Self {
        Self {
            is_task: false,
            time_left: time_limit,
            has_waited_long: false,
            has_seen_abandoned_run: false,
        }
    }

    #[inline]
    pub fn task(time_limit: Duration) -> Self {
        Self { is_task: true, ..Self::thread(time_limit) }
    }

    pub fn has_time_left(&self) -> bool {
        !self.time_left.is_zero()
    }

    pub fn has_time_limit(&self) -> bool {
        self.time_left != Duration::MAX
    }

    pub fn has_waited_long(&self) -> bool {
        self.has_waited_long
    }

    /// The time at which a wait starts. Without a limit the clock is not read, because on some
    /// targets that panics.
    fn start_clock(&self) -> Option<Instant> {
        if self.has_time_limit() { Some(now()) } else { None }
    }

    /// Decides whether to wait again. `start` is from `start_clock`, and `reason` is `None` if the
    /// wait timed out.
    fn record_wait(&mut self, start: Option<Instant>, reason: Option<WakeReason>) {
        let has_time_limit = start.is_some();
        if let Some(start) = start {
            self.time_left = self.time_left.saturating_sub(now() - start);
        }
        match reason {
            // The next lookup replaces the leader if it has stalled, and else waits for it again.
            Some(WakeReason::MayHaveStalled) => {}
            // A cancellation says nothing about the body, so one more run may well serve everybody.
            Some(WakeReason::Abandoned) if !self.has_seen_abandoned_run => {
                self.has_seen_abandoned_run = true;
            }
            // If the next lookup misses, this body does not store results, as when it keeps failing.
            // To go on waiting would make the callers run it one after another.
            Some(WakeReason::Returned | WakeReason::Abandoned) => self.time_left = Duration::ZERO,
            None if has_time_limit => self.time_left = Duration::ZERO,
            None => self.has_waited_long = true,
        }
    }
}

/// A wait that a lookup has allowed. It is made under the table's lock, and carried out after that.
pub struct Wait {
    queue: Arc<WaitQueue>,
    /// `Some` for the first in the queue of a task's run, who starts the checks for all.
    detector_to_check: Option<Arc<StallDetector>>,
    /// Keeps this wait in the wait-for graph until it ends or is cancelled.
    _edges: WaitEdges,
}

impl Wait {
    pub fn new(
        queue: Arc<WaitQueue>,
        detector_to_check: Option<Arc<StallDetector>>,
        edges: WaitEdges,
    ) -> Self {
        Self { queue, detector_to_check, _edges: edges }
    }

    /// Waits as a thread.
    pub fn block(self, caller: &mut Caller) {
        let start = caller.start_clock();
        let timeout = if caller.has_time_limit() { caller.time_left } else { LONG_WAIT };
        let reason = self.queue.block(timeout);
        caller.record_wait(start, reason);
    }

    /// Waits as a task.
    #[inline]
    pub async fn suspend(mut self, caller: &mut Caller) {
        if let Some(detector) = self.detector_to_check.take() {
            Arc::new(PeriodicCheck { detector, queue: Arc::clone(&self.queue) }).schedule();
        }
        let start = caller.start_clock();
        let mut waiter = self.queue.waiter();
        let mut timeout = sleep(caller.time_left);
        let closed_or_timed_out = core::future::poll_fn(|context| {
            if let Poll::Ready(reason) = Pin::new(&mut waiter).poll(context) {
                return Poll::Ready(Some(reason));
            }
            Pin::new(&mut timeout).poll(context).map(|()| None)
        });
        let reason = closed_or_timed_out.await;
        caller.record_wait(start, reason);
    }
}
