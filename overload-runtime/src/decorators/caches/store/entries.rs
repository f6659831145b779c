//! The keys of one table, each with its result or with the runs that are computing one.
//!
//! Entries live in a vector of *slots*, and keep their slot until they are removed. The hash table,
//! the recency list and the deadlines all refer to an entry by its slot, so a key is stored once.
//!
//! All of this runs under the table's lock, so nothing here drops a key or a result: a destructor may
//! use the cache. They are handed to the caller, who drops them once it has unlocked.
//!
//! `K` is the owned key and `V` the stored result. `Runs` is always `ActiveRuns`, and is a parameter
//! so that this layer does not depend on `single_flight`.

use super::super::sync::platform::now;
use super::deadlines::Deadlines;
use super::recency::Recency;
use hashbrown::HashTable;
use std::time::{Duration, Instant};
use std::vec::Vec;

const SLOT_IS_OCCUPIED: &str = "a slot that an index names holds an entry";

pub struct Entries<K, V, Runs> {
    slots: Vec<Option<TableEntry<K, V, Runs>>>,
    vacant_slots: Vec<usize>,
    slots_by_hash: HashTable<usize>,
    /// Empty if there is no capacity: nothing is evicted then, so a hit need not update it.
    recency: Recency,
    deadlines: Deadlines,
    /// The greatest number of results. Entries that are still running do not count.
    capacity: Option<usize>,
    result_count: usize,
    last_serial: u64,
}

pub struct TableEntry<K, V, Runs> {
    /// Kept so that growing the hash table, or removing an entry, runs no `Hash` of the user's.
    hash: u64,
    /// A number that no other entry of this table has had or will have.
    serial: u64,
    pub key: K,
    pub state: EntryState<V, Runs>,
}

pub enum EntryState<V, Runs> {
    Running(Runs),
    Stored(StoredResult<V>),
}

pub struct StoredResult<V> {
    pub value: V,
    /// When it expires. `None` for never.
    deadline: Option<Instant>,
    /// Whether it came from a run nested in another run of the same key. The outer run's result is
    /// the one that the outside caller gets, so it replaces this one.
    pub is_provisional: bool,
}

impl<V> StoredResult<V> {
    pub fn new(value: V, ttl: Option<Duration>, is_provisional: bool) -> Self {
        // A `ttl` too long for the clock never expires.
        let deadline = ttl.and_then(|ttl| now().checked_add(ttl));
        Self { value, deadline, is_provisional }
    }
}

/// Not inlined: reading the clock would make every hit save registers, even one with no deadline.
#[inline(never)]
fn has_passed(deadline: &Instant) -> bool {
    *deadline <= now()
}

/// Finds an entry again after the table was unlocked, without comparing keys.
///
/// The entry may have been removed meanwhile, and its slot reused. Without `serial`, a run would then
/// store its result under another key.
#[derive(Clone, Copy)]
pub struct EntryId {
    pub slot: usize,
    pub serial: u64,
}

/// Holds removed entries until the table is unlocked and they can be dropped.
pub struct RemovedEntries<K, V, Runs> {
    /// Apart from the rest, so that an eviction, which removes one entry, allocates nothing.
    latest: Option<TableEntry<K, V, Runs>>,
    earlier: Vec<TableEntry<K, V, Runs>>,
}

impl<K, V, Runs> RemovedEntries<K, V, Runs> {
    pub const fn new() -> Self {
        Self { latest: None, earlier: Vec::new() }
    }

    pub fn push(&mut self, entry: TableEntry<K, V, Runs>) {
        if let Some(previous) = self.latest.replace(entry) {
            self.earlier.push(previous);
        }
    }
}

impl<K, V, Runs> Entries<K, V, Runs> {
    pub const fn new(capacity: Option<usize>) -> Self {
        Self {
            slots: Vec::new(),
            vacant_slots: Vec::new(),
            slots_by_hash: HashTable::new(),
            recency: Recency::new(),
            deadlines: Deadlines::new(),
            capacity,
            result_count: 0,
            last_serial: 0,
        }
    }

    /// How many results there are, with those that have expired but not been removed.
    pub fn len(&self) -> usize {
        self.result_count
    }

    /// The end of the range of slots: every entry is in `0..end`.
    pub fn end(&self) -> usize {
        self.slots.len()
    }

    /// The slot of the entry whose key has this `hash` and satisfies `is_key`.
    #[inline]
    pub fn find(&self, hash: u64, is_key: impl Fn(&K) -> bool) -> Option<usize> {
        let holds_key = |slot: &usize| match &self.slots[*slot] {
            Some(entry) => entry.hash == hash && is_key(&entry.key),
            None => false,
        };
        self.slots_by_hash.find(hash, holds_key).copied()
    }

    /// The result in `slot`, if there is one and it has not expired. It becomes the most recently used.
    #[inline(always)]
    pub fn use_result(&mut self, slot: usize) -> Option<&V> {
        let entry = self.slots[slot].as_ref()?;
        let EntryState::Stored(result) = &entry.state else { return None };
        if result.deadline.as_ref().is_some_and(has_passed) {
            return None;
        }
        if self.capacity.is_some() {
            self.recency.touch(slot);
        }
        Some(&result.value)
    }

    /// The entry in `slot`, if there is one, and its id.
    pub fn at(&mut self, slot: usize) -> Option<(EntryId, &mut TableEntry<K, V, Runs>)> {
        let entry = self.slots.get_mut(slot)?.as_mut()?;
        Some((EntryId { slot, serial: entry.serial }, entry))
    }

    /// The state of the entry `id`. `None` if that entry has been removed.
    pub fn state_mut(&mut self, id: EntryId) -> Option<&mut EntryState<V, Runs>> {
        let (_, entry) = self.at(id.slot)?;
        if entry.serial == id.serial { Some(&mut entry.state) } else { None }
    }

    /// Adds a running entry for a key that is not in the table.
    pub fn add(&mut self, hash: u64, key: K, runs: Runs) -> EntryId {
        self.last_serial += 1;
        let serial = self.last_serial;
        let slot = self.vacant_slots.pop().unwrap_or_else(|| {
            self.slots.push(None);
            self.slots.len() - 1
        });
        self.slots[slot] = Some(TableEntry { hash, serial, key, state: EntryState::Running(runs) });

        let hash_of = |slot: &usize| self.slots[*slot].as_ref().expect(SLOT_IS_OCCUPIED).hash;
        self.slots_by_hash.insert_unique(hash, slot, hash_of);
        EntryId { slot, serial }
    }

    /// Gives the entry in `slot` a result, makes room for it, and returns the entry's old state.
    pub fn store(
        &mut self,
        slot: usize,
        result: StoredResult<V>,
        removed: &mut RemovedEntries<K, V, Runs>,
    ) -> EntryState<V, Runs> {
        let deadline = result.deadline;
        let entry = self.slots[slot].as_mut().expect(SLOT_IS_OCCUPIED);
        let old_state = core::mem::replace(&mut entry.state, EntryState::Stored(result));
        self.untrack_result(slot, &old_state);
        self.track_result(slot, deadline);

        // Expired results go first. Otherwise a live one could be evicted while they take up room.
        self.remove_expired(removed);
        let is_over_capacity = self.capacity.is_some_and(|capacity| self.result_count > capacity);
        if is_over_capacity && let Some(oldest) = self.recency.oldest() {
            removed.push(self.remove(oldest));
        }
        old_state
    }

    /// Takes out the entry in `slot`, which must hold one.
    pub fn remove(&mut self, slot: usize) -> TableEntry<K, V, Runs> {
        let entry = self.slots[slot].take().expect(SLOT_IS_OCCUPIED);
        self.vacant_slots.push(slot);
        let in_hash_table = self.slots_by_hash.find_entry(entry.hash, |other| *other == slot);
        in_hash_table.expect(SLOT_IS_OCCUPIED).remove();
        self.untrack_result(slot, &entry.state);
        entry
    }

    pub fn remove_expired(&mut self, removed: &mut RemovedEntries<K, V, Runs>) {
        // A cache with no `ttl` must not read the clock, because on some targets that panics.
        if self.deadlines.is_empty() {
            return;
        }
        let now = now();
        while let Some(slot) = self.deadlines.first_expired(now) {
            removed.push(self.remove(slot));
        }
    }

    /// Takes out every entry.
    pub fn remove_all(&mut self) -> Self {
        // The serials go on counting. If they started again, a run from before could take a new
        // entry for its own.
        let empty = Self { last_serial: self.last_serial, ..Self::new(self.capacity) };
        core::mem::replace(self, empty)
    }

    /// Adds the new result in `slot` to the count, the deadlines and the recency list.
    #[inline]
    fn track_result(&mut self, slot: usize, deadline: Option<Instant>) {
        self.result_count += 1;
        if let Some(deadline) = deadline {
            self.deadlines.add(slot, deadline);
        }
        if self.capacity.is_some() {
            self.recency.add(slot);
        }
    }

    /// Undoes `track_result`, if `old_state`, which has been taken out of `slot`, is a result.
    fn untrack_result(&mut self, slot: usize, old_state: &EntryState<V, Runs>) {
        let EntryState::Stored(result) = old_state else { return };
        self.result_count -= 1;
        if let Some(deadline) = result.deadline {
            self.deadlines.remove(slot, deadline);
        }
        if self.capacity.is_some() {
            self.recency.remove(slot);
        }
    }
}
