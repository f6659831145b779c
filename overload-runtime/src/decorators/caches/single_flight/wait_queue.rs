//! Where threads and tasks wait for a run to end.
//!
//! Cloning, waking or dropping a `Waker` runs an executor's code, which may poll or drop a task that
//! waits in this same queue. That would deadlock under the queue's mutex, so it is all done unlocked.

use super::super::sync::platform::{Condvar, Mutex};
use core::pin::Pin;
use core::task::{Context, Poll, Waker};
use core::time::Duration;
use std::vec::Vec;

/// Why a queue was closed and its waiters woken.
#[derive(Clone, Copy)]
pub enum WakeReason {
    /// The body has returned, whether or not its result was stored.
    Returned,
    /// The run has panicked or been cancelled, or its key has been removed.
    Abandoned,
    /// The run is still under way, but may have stalled.
    MayHaveStalled,
}

/// The callers that wait for one run. A queue is closed once, which wakes them all.
pub struct WaitQueue {
    state: Mutex<QueueState>,
    /// What threads sleep on. Tasks leave a waker in the state instead.
    closed: Condvar,
}

struct QueueState {
    /// `Some` once the queue is closed. It stays, because a caller starts to wait only after it has
    /// unlocked the table, and would miss a wake that came in between.
    reason: Option<WakeReason>,
    /// One element for each task that has waited. A task that leaves empties its element, and does
    /// not remove it, so that the indices of the others stay valid.
    wakers: Vec<Option<Waker>>,
}

impl WaitQueue {
    pub fn new() -> Self {
        let state = QueueState { reason: None, wakers: Vec::new() };
        Self { state: Mutex::new(state), closed: Condvar::new() }
    }

    pub fn is_closed(&self) -> bool {
        self.state.lock().reason.is_some()
    }

    /// Wakes every waiter. If the queue is already closed, it keeps its first reason.
    pub fn close(&self, reason: WakeReason) {
        let mut state = self.state.lock();
        state.reason.get_or_insert(reason);
        let wakers = core::mem::take(&mut state.wakers);
        drop(state);

        self.closed.notify_all();
        for waker in wakers.into_iter().flatten() {
            waker.wake();
        }
    }

    /// Blocks this thread until the queue is closed. `None` if `timeout` passes first.
    pub fn block(&self, timeout: Duration) -> Option<WakeReason> {
        let state = self.state.lock();
        let state = self.closed.wait_while(state, timeout, |state| state.reason.is_none());
        state.reason
    }

    /// A future that is ready once the queue is closed.
    pub fn waiter(&self) -> Waiter<'_> {
        Waiter { queue: self, index: None }
    }
}

/// One task's wait in a [`WaitQueue`].
pub struct Waiter<'queue> {
    queue: &'queue WaitQueue,
    /// This task's index in `wakers`, from its first poll on.
    index: Option<usize>,
}

impl Future for Waiter<'_> {
    type Output = WakeReason;

    fn poll(mut self: Pin<&mut Self>, context: &mut Context) -> Poll<WakeReason> {
        // Declared before `state`, so that the waker left in it drops after the mutex is unlocked.
        let mut waker = Some(context.waker().clone());
        let mut state = self.queue.state.lock();
        if let Some(reason) = state.reason {
            return Poll::Ready(reason);
        }
        let index = *self.index.get_or_insert_with(|| {
            state.wakers.push(None);
            state.wakers.len() - 1
        });
        // An assignment would drop the waker of the previous poll under the mutex.
        core::mem::swap(&mut state.wakers[index], &mut waker);
        Poll::Pending
    }
}

impl Drop for Waiter<'_> {
    /// Takes the waker out, which would otherwise keep a cancelled task's memory until the run ends.
    fn drop(&mut self) {
        let Some(index) = self.index else { return };
        let mut state = self.queue.state.lock();
        // Closing the queue empties `wakers`, so the index may be out of range.
        let waker = state.wakers.get_mut(index).and_then(Option::take);
        drop(state);
        drop(waker);
    }
}
