//! One run of the body, from the miss that starts it until its result is stored.
//!
//! The caller runs the body inside [`Run::enter`] or [`Run::instrument`], copies the result with
//! [`Run::clone_result`], and hands the copy to [`Run::finish`].

use super::single_flight::active_runs::RunRole;
use super::single_flight::run_stack::{CloningGuard, InsideGuard};
use super::single_flight::wait_queue::WakeReason;
use super::store::entries::{EntryId, EntryState, StoredResult};
use super::table::{RemovedEntries, Table};
use core::pin::Pin;
use core::task::{Context, Poll};
use core::time::Duration;

/// Ties a run to the entry that it is to fill.
pub struct Claim {
    pub entry: EntryId,
    pub role: RunRole,
    /// Whether the run is inside another run of the same key, which makes its result provisional.
    pub is_nested: bool,
}

/// Obliges its holder to run the body.
///
/// After a panic or a cancellation it is dropped unfinished. That wakes the callers that wait for it,
/// who would otherwise hang.
pub struct Run<'table, K, V> {
    table: &'table Table<K, V>,
    /// `None` if the result is not to be stored, or once the run has ended.
    claim: Option<Claim>,
}

impl<'table, K, V> Run<'table, K, V> {
    /// Starts a run whose result is to be stored.
    #[inline]
    pub fn claimed(table: &'table Table<K, V>, claim: Claim) -> Self {
        table.count_miss();
        Self { table, claim: Some(claim) }
    }

    /// Starts a run that stores nothing, and that nobody waits for.
    #[inline]
    pub fn uncached(table: &'table Table<K, V>) -> Self {
        table.count_miss();
        Self { table, claim: None }
    }

    /// Marks this thread as inside the run. Without that, a call from the body could wait for it.
    #[inline]
    pub fn enter(&self) -> Option<InsideGuard> {
        let claim = self.claim.as_ref()?;
        Some(InsideGuard::new(self.table.run_id(claim.entry)))
    }

    /// Wraps an async `body`, so that each of its polls enters the run.
    pub fn instrument<F: Future + Unpin>(&self, body: F) -> InstrumentedBody<'_, K, V, F> {
        InstrumentedBody { run: self, body }
    }

    /// Calls `clone`, which copies the result for the table, unless the result is not to be stored.
    ///
    /// The user's `Clone` may call the function with this same key. The guard lets that lookup know.
    #[inline]
    pub fn clone_result(&self, clone: impl FnOnce() -> Option<V>) -> Option<V> {
        let claim = self.claim.as_ref()?;
        let _cloning = CloningGuard::new(self.table.run_id(claim.entry));
        clone()
    }

    /// Ends a run whose body has returned. `value` is what to store, if anything.
    pub fn finish(&mut self, value: Option<V>, ttl: Option<Duration>) {
        let Some(claim) = &self.claim else { return };
        let ttl = ttl.or(self.table.ttl);
        let result = value.map(|value| StoredResult::new(value, ttl, claim.is_nested));
        self.end(result, WakeReason::Returned);
    }

    /// Stores `result` if the entry still wants one, and wakes the callers that wait.
    ///
    /// The user's destructors may be slow, panic or call the function. So whatever holds a key or a
    /// result is kept in `result`, `removed` or `_replaced`, which drop last: after the table has
    /// been unlocked and the waiters woken.
    #[inline(never)]
    fn end(&mut self, mut result: Option<StoredResult<V>>, reason: WakeReason) {
        let Some(Claim { entry, role, .. }) = self.claim.take() else { return };
        let mut removed = RemovedEntries::new();
        let mut entries = self.table.entries.lock();
        let mut leader = None;
        let mut _replaced = None;

        match entries.state_mut(entry) {
            // The key has been removed since the run began, so the result may be out of date.
            None => {}
            // Another run was first, and callers may have seen its result.
            Some(EntryState::Stored(StoredResult { is_provisional: false, .. })) => {}
            // There is nothing to store. The last run removes the key, or failing keys would pile up.
            Some(EntryState::Running(runs)) if result.is_none() => {
                leader = runs.leave(&role);
                if runs.is_empty() {
                    removed.push(entries.remove(entry.slot));
                }
            }
            // The entry has no result yet, or only a provisional one.
            Some(EntryState::Running(_) | EntryState::Stored(_)) => {
                if let Some(result) = result.take() {
                    match entries.store(entry.slot, result, &mut removed) {
                        EntryState::Running(runs) => leader = runs.leader,
                        EntryState::Stored(provisional) => _replaced = Some(provisional),
                    }
                }
            }
        }
        self.table.update_len(&entries);

        // Waking runs an executor's code, which may poll a waiter at once, and that needs the lock.
        drop(entries);
        if let Some(leader) = &mut leader {
            leader.wake_waiters(reason);
        }
    }
}

impl<K, V> Drop for Run<'_, K, V> {
    #[inline]
    fn drop(&mut self) {
        if self.claim.is_some() {
            self.end(None, WakeReason::Abandoned);
        }
    }
}

/// The future of [`Run::instrument`].
pub struct InstrumentedBody<'run, K, V, F> {
    run: &'run Run<'run, K, V>,
    body: F,
}

impl<K, V, F: Future + Unpin> Future for InstrumentedBody<'_, K, V, F> {
    type Output = F::Output;

    fn poll(self: Pin<&mut Self>, context: &mut Context) -> Poll<F::Output> {
        let Self { run, body } = self.get_mut();
        // The run is entered for this poll only. Between polls the thread runs other tasks, and
        // this task may move to another thread.
        let _inside = run.enter();
        match &run.claim {
            Some(Claim { role: RunRole::LeadingTask(detector), .. }) => {
                detector.poll(context.waker(), |context| Pin::new(body).poll(context))
            }
            // Nobody waits for this run, so it does no harm if it stalls.
            _ => Pin::new(body).poll(context),
        }
    }
}
