//! The runs that are under way for one key. They live in the key's entry, under the table's lock.
//!
//! Usually there is one, the *leader*, and later callers wait for it. A caller that must not wait
//! starts another run beside it. Whichever run is the first to have a result stores it.

use super::stall_detector::StallDetector;
use super::wait_for_graph::WaitEdges;
use super::wait_queue::{WaitQueue, WakeReason};
use super::waiting::{Caller, Wait};
use std::sync::Arc;

#[derive(Default)]
pub struct ActiveRuns {
    /// How many runs there are, with the leader. When the last one fails, the entry is removed.
    count: usize,
    /// `None` if the leader has left or stalled, and no run has started since.
    pub leader: Option<Leader>,
}

/// Whether a run started as the leader.
pub enum RunRole {
    LeadingThread,
    /// The body must be polled through this detector.
    LeadingTask(Arc<StallDetector>),
    NotLeading,
}

impl ActiveRuns {
    /// Adds a run for `caller`. It becomes the leader if there is none.
    #[inline]
    pub fn join(&mut self, caller: &Caller) -> RunRole {
        self.count += 1;
        if self.leader.is_some() {
            return RunRole::NotLeading;
        }
        if caller.is_task {
            let detector = Arc::new(StallDetector::new());
            self.leader = Some(Leader { detector: Some(Arc::clone(&detector)), queue: None });
            RunRole::LeadingTask(detector)
        } else {
            self.leader = Some(Leader { detector: None, queue: None });
            RunRole::LeadingThread
        }
    }

    /// Removes a run that has no result to store. If it is the leader, returns the [`Leader`].
    pub fn leave(&mut self, role: &RunRole) -> Option<Leader> {
        self.count -= 1;
        self.leader.take_if(|leader| match role {
            // Only a task can stall, so a thread is never replaced.
            RunRole::LeadingThread => true,
            // This task may have stalled and been replaced. It must not remove its successor.
            RunRole::LeadingTask(own) => {
                leader.detector.as_ref().is_some_and(|current| Arc::ptr_eq(own, current))
            }
            RunRole::NotLeading => false,
        })
    }

    pub fn is_empty(&self) -> bool {
        self.count == 0
    }
}

/// The run that callers wait for.
///
/// Dropping it wakes them, which runs an executor's code. So it must be dropped only after the table
/// has been unlocked.
pub struct Leader {
    /// `None` for a thread's run.
    detector: Option<Arc<StallDetector>>,
    /// `None` until somebody waits, so that the usual run allocates no queue.
    queue: Option<Arc<WaitQueue>>,
}

impl Leader {
    pub fn is_task(&self) -> bool {
        self.detector.is_some()
    }

    pub fn has_stalled(&self) -> bool {
        self.detector.as_ref().is_some_and(|detector| detector.has_stalled())
    }

    /// Lets one more caller wait for this run.
    pub fn enqueue(&mut self, edges: WaitEdges) -> Wait {
        // A periodic check may have closed the queue while the run goes on. A wait in that queue
        // would end at once, and the caller would spin.
        if let Some(queue) = &self.queue
            && !queue.is_closed()
        {
            return Wait::new(Arc::clone(queue), None, edges);
        }
        let queue = Arc::new(WaitQueue::new());
        self.queue = Some(Arc::clone(&queue));
        Wait::new(queue, self.detector.clone(), edges)
    }

    #[inline]
    pub fn wake_waiters(&mut self, reason: WakeReason) {
        if let Some(queue) = self.queue.take() {
            queue.close(reason);
        }
    }
}

impl Drop for Leader {
    /// A leader also goes when its key is removed or it has stalled. Its run then no longer finds
    /// the queue, so without this the waiters would never be woken.
    #[inline]
    fn drop(&mut self) {
        self.wake_waiters(WakeReason::Abandoned);
    }
}
