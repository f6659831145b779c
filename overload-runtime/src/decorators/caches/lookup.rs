//! Looks a key up in a table, and decides whether the caller gets a hit, waits, or runs the body.
//!
//! A key arrives borrowed, and is made owned only on a miss. `store/key.rs` explains its `Shape`.

use super::run::{Claim, Run};
use super::single_flight::active_runs::ActiveRuns;
use super::single_flight::run_stack::{RunFilter, is_cloning, is_inside};
use super::single_flight::wait_for_graph::WaitEdges;
use super::single_flight::waiting::{Caller, Wait};
use super::store::entries::{EntryId, EntryState};
use super::store::key::KeyPart;
use super::sync::lock::LockGuard;
use super::table::{Entries, Table};
use core::time::Duration;

pub enum Lookup<'table, K, V> {
    /// A clone of the stored result.
    Hit(V),
    /// Another caller is running the body. Wait, and then look again.
    Busy(Wait),
    /// This caller must run the body.
    Miss(Run<'table, K, V>),
}

impl<K, V: Clone> Table<K, V> {
    /// The lookup of a sync function. It returns the result, for which it blocks up to `time_limit`,
    /// or else the run that the caller must make.
    // In an unoptimized build, inlining would add to the stack frame of each level of a recursion.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn result_or_run<Shape>(
        &self,
        key: &impl KeyPart<Shape, OwnedPart = K>,
        time_limit: Duration,
    ) -> Result<V, Run<'_, K, V>> {
        // Getting ready to wait would slow down every hit. So this fast path knows only hits, and a
        // miss pays for a second search.
        let hash = self.hash(key);
        if let Some(mut entries) = self.entries.lock_if_free()
            && let Some(slot) = entries.find(hash, |stored| key.is_part(stored))
            && let Some(value) = self.hit(&mut entries, slot)
        {
            return Ok(value);
        }
        self.result_or_run_slow(key, hash, time_limit)
    }

    #[inline(never)]
    fn result_or_run_slow<Shape>(
        &self,
        key: &impl KeyPart<Shape, OwnedPart = K>,
        hash: u64,
        time_limit: Duration,
    ) -> Result<V, Run<'_, K, V>> {
        let mut caller = Caller::thread(time_limit);
        loop {
            match self.look_up_hashed(key, hash, &caller) {
                Lookup::Hit(value) => return Ok(value),
                Lookup::Busy(wait) => wait.block(&mut caller),
                Lookup::Miss(run) => return Err(run),
            }
        }
    }

    /// One lookup, which leaves any waiting to the caller. An async function calls it in a loop.
    #[inline(always)]
    pub fn look_up<Shape>(
        &self,
        key: &impl KeyPart<Shape, OwnedPart = K>,
        caller: &Caller,
    ) -> Lookup<'_, K, V> {
        self.look_up_hashed(key, self.hash(key), caller)
    }

    #[inline(always)]
    fn look_up_hashed<Shape>(
        &self,
        key: &impl KeyPart<Shape, OwnedPart = K>,
        hash: u64,
        caller: &Caller,
    ) -> Lookup<'_, K, V> {
        let Some(mut entries) = self.entries.lock_unless_nested() else {
            // The call comes from an `Eq` or `Clone` under a table's lock, so waiting could deadlock.
            return Lookup::Miss(Run::uncached(self));
        };
        let slot = entries.find(hash, |stored| key.is_part(stored));
        if let Some(slot) = slot
            && let Some(value) = self.hit(&mut entries, slot)
        {
            return Lookup::Hit(value);
        }
        match self.run_or_wait(entries, slot, hash, || key.to_part(), caller) {
            Ok(run) => Lookup::Miss(run),
            Err(wait) => Lookup::Busy(wait),
        }
    }

    /// Clones the result in `slot` and counts a hit, if there is a result that has not expired.
    #[inline(always)]
    fn hit(&self, entries: &mut Entries<K, V>, slot: usize) -> Option<V> {
        let value = entries.use_result(slot)?;
        self.count_hit();
        Some(value.clone())
    }

    /// Handles a lookup that found no result. `slot` is that of the key's entry, if it has one.
    ///
    /// The lock is still that of the search. Had it been released, two callers could both add the key.
    fn run_or_wait(
        &self,
        locked: LockGuard<Entries<K, V>>,
        slot: Option<usize>,
        hash: u64,
        to_owned_key: impl FnOnce() -> K,
        caller: &Caller,
    ) -> Result<Run<'_, K, V>, Wait> {
        // Dropping either of these runs foreign code, which may use the cache. They are declared
        // before the guard, so that they drop after it has unlocked, also in a panic.
        let _expired_entry;
        let _stalled_leader;
        let mut entries = locked;

        if self.capacity == Some(0) {
            return Ok(Run::uncached(self));
        }
        // This is asked at every miss, because it also records whether the function is recursive.
        let may_wait = caller.is_task || self.may_thread_wait(caller);
        // A caller that waited with another table locked would block a run that needs that table.
        let may_wait = may_wait && !entries.is_nested();

        if let Some(slot) = slot
            && let Some((id, entry)) = entries.at(slot)
        {
            if let EntryState::Running(runs) = &mut entry.state {
                // The result's `Clone` asks for its own key. To store this call's result would
                // take another clone, and so on without end.
                if is_cloning(self.run_id(id)) {
                    return Ok(Run::uncached(self));
                }
                _stalled_leader = runs.leader.take_if(|leader| leader.has_stalled());
                return self.join_or_wait(id, runs, caller, may_wait);
            }
            // The entry has a result, yet there was no hit: the result has expired.
            _expired_entry = entries.remove(slot);
            self.update_len(&entries);
        }

        // The key is cloned before the run exists. If that panics, there is nothing to undo.
        let key = to_owned_key();
        let mut runs = ActiveRuns::default();
        let role = runs.join(caller);
        let entry = entries.add(hash, key, runs);
        Ok(Run::claimed(self, Claim { entry, role, is_nested: false }))
    }

    /// For a key that is being computed: waits for its leader if that is safe, or else adds a run.
    fn join_or_wait(
        &self,
        entry: EntryId,
        runs: &mut ActiveRuns,
        caller: &Caller,
        may_wait: bool,
    ) -> Result<Run<'_, K, V>, Wait> {
        let run_id = self.run_id(entry);
        if may_wait
            && caller.has_time_left()
            && let Some(leader) = &mut runs.leader
        {
            // A thread that blocked on a task might be the very one that has to poll it.
            let would_block_on_task = !caller.is_task && leader.is_task();
            if !would_block_on_task && let Some(edges) = WaitEdges::try_add(run_id) {
                return Err(leader.enqueue(edges));
            }
        }
        let role = runs.join(caller);
        let is_nested = is_inside(RunFilter::Entry(run_id));
        Ok(Run::claimed(self, Claim { entry, role, is_nested }))
    }
}
