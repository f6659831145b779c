//! `Memo`: the table of one function, which a user can read and change by key.

use super::super::single_flight::active_runs::ActiveRuns;
use super::super::store::entries::{EntryId, EntryState, StoredResult};
use super::super::table::Table;
use super::summary::Summary;
use core::fmt::{self, Debug};
use core::{borrow::Borrow, hash::Hash, time::Duration};

/// Holds one function's results for [`cache_in`](crate::decorators::cache_in()) and
/// [`cache_ok_in`](crate::decorators::cache_ok_in()), where you can read, add and remove them by key.
///
/// `K` is the owned key: the tuple of the arguments or the bare type of the only one, with `String`
/// for `&str` and `Vec<T>` for `&[T]`. `V` is the result, or for `cache_ok_in` what `Ok` holds.
/// It is `Send` and `Sync` if both are `Send`. It is not `Clone`: share it in an `Arc`.
///
/// The `Eq` and `Clone` of `K` and `V` run under its lock. From there, `get` finds nothing, and the
/// methods that change the memo panic.
///
/// ```
/// use overload_runtime::decorators::{Memo, cache_in};
/// use overload_runtime::wraps;
/// use std::time::Duration;
///
/// static LENGTHS: Memo<String, usize> = Memo::lru(100).with_ttl(Duration::from_secs(60));
///
/// #[wraps(cache_in(&LENGTHS))]
/// fn length(word: &str) -> usize {
///     word.len()
/// }
///
/// assert_eq!(["a", "bc", "a"].map(length), [1, 2, 1]);
/// assert_eq!((LENGTHS.hits(), LENGTHS.misses(), LENGTHS.len()), (1, 2, 2));
///
/// assert_eq!(LENGTHS.remove("a"), Some(1));
/// LENGTHS.insert("many".into(), 99);
/// assert_eq!((length("many"), LENGTHS.get("many")), (99, Some(99)));
///
/// LENGTHS.retain(|_, length| *length < 10);
/// assert_eq!(LENGTHS.len(), 1);
/// LENGTHS.clear();
/// assert!(LENGTHS.is_empty());
/// ```
pub struct Memo<K, V>(pub(in super::super) Table<K, V>);

impl<K, V> Memo<K, V> {
    /// A memo with no limit.
    #[must_use]
    pub const fn new() -> Self {
        Self(Table::new(None, None))
    }

    /// A memo that holds the `capacity` results that were used last.
    #[must_use]
    pub const fn lru(capacity: usize) -> Self {
        Self(Table::new(Some(capacity), None))
    }

    /// Makes each result end `ttl` after it was stored, unless the decorator has a `ttl` of its own.
    #[must_use]
    pub const fn with_ttl(mut self, ttl: Duration) -> Self {
        self.0.ttl = Some(ttl);
        self
    }

    /// The result for `key`. It counts as used, but as neither a hit nor a miss.
    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
        V: Clone,
    {
        let hash = self.0.hash(key);
        let mut entries = self.0.entries.lock_unless_nested()?;
        let slot = entries.find(hash, |stored| stored.borrow() == key)?;
        entries.use_result(slot).cloned()
    }

    /// Makes `value` the result for `key`. A call that is under way does not replace it.
    pub fn insert(&self, key: K, value: V)
    where
        K: Hash + Eq,
    {
        let table = &self.0;
        let hash = table.hash(&key);
        let is_provisional = false;
        let result = StoredResult::new(value, table.ttl, is_provisional);
        let entries = table.entries.lock();
        // The search comes before the closure takes `key` and `result`. If `Eq` panicked inside the
        // closure, their destructors would run under the lock.
        let old_slot = entries.find(hash, |stored| *stored == key);
        table.change(entries, |entries, removed| {
            // A new entry has a new id, so a run for the old one cannot overwrite this result.
            if let Some(old_slot) = old_slot {
                removed.push(entries.remove(old_slot));
            }
            let id = entries.add(hash, key, ActiveRuns::default());
            entries.store(id.slot, result, removed);
        });
    }

    /// Takes out the result for `key`. A call for it that is under way does not store its result.
    pub fn remove<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        let table = &self.0;
        let hash = table.hash(key);
        let entry = table.change(table.entries.lock(), |entries, removed| {
            entries.remove_expired(removed);
            let slot = entries.find(hash, |stored| stored.borrow() == key)?;
            Some(entries.remove(slot))
        })?;
        match entry.state {
            EntryState::Stored(result) => Some(result.value),
            EntryState::Running(_) => None,
        }
    }

    /// Drops each result for which `keep` is false. `keep` sees clones, and may use the memo.
    ///
    /// Calls that are under way have no result to judge yet, so none of them stores one.
    pub fn retain(&self, mut keep: impl FnMut(&K, &V) -> bool)
    where
        K: Clone,
        V: Clone,
    {
        let table = &self.0;
        let end = table.change(table.entries.lock(), |entries, removed| {
            entries.remove_expired(removed);
            entries.end()
        });
        // `keep` may use the memo, so it must run unlocked. So the lock is taken anew for each slot.
        for slot in 0..end {
            let Some((id, key_and_value)) = self.clone_entry(slot) else { continue };
            if key_and_value.is_some_and(|(key, value)| keep(&key, &value)) {
                continue;
            }
            table.change(table.entries.lock(), |entries, _removed| {
                // While `keep` ran, another entry may have taken the slot.
                let is_still_there = entries.state_mut(id).is_some();
                is_still_there.then(|| entries.remove(slot))
            });
        }
    }

    /// The id of the entry in `slot`, with clones of its key and its result if it has a result.
    fn clone_entry(&self, slot: usize) -> Option<(EntryId, Option<(K, V)>)>
    where
        K: Clone,
        V: Clone,
    {
        let mut entries = self.0.entries.lock();
        let (id, entry) = entries.at(slot)?;
        let key_and_value = match &entry.state {
            EntryState::Stored(result) => Some((entry.key.clone(), result.value.clone())),
            EntryState::Running(_) => None,
        };
        Some((id, key_and_value))
    }

    /// Drops every result and resets the counts. Calls that are under way store nothing.
    pub fn clear(&self) {
        self.0.clear();
    }

    /// How many results it holds, once it has dropped those that have ended.
    #[must_use]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether it holds no result.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// How many calls were answered without running the body.
    #[must_use]
    pub fn hits(&self) -> u64 {
        self.0.hits()
    }

    /// How many calls ran the body.
    #[must_use]
    pub fn misses(&self) -> u64 {
        self.0.misses()
    }
}

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K, V> Debug for Memo<K, V> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let summary = Summary {
            type_name: "Memo",
            hits: self.hits(),
            misses: self.misses(),
            len: self.len(),
            capacity: self.0.capacity,
            ttl: self.0.ttl,
        };
        summary.fmt(formatter)
    }
}
