//! The cache of one function, with its types named.

use super::super::single_flight::runs::Runs;
use super::super::store::entries::{State, Stored};
use super::super::table::Table;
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
        let place = entries.find(hash, |stored| stored.borrow() == key)?;
        entries.use_result(place).cloned()
    }

    /// Makes `value` the result for `key`. A call that is under way does not replace it.
    pub fn insert(&self, key: K, value: V)
    where
        K: Hash + Eq,
    {
        let (hash, stored) = (self.0.hash(&key), Stored::new(value, self.0.ttl, false));
        let entries = self.0.entries.lock();
        // Outside `change`, so that if `Eq` panics, the key and the value drop after the lock.
        let old = entries.find(hash, |other| *other == key);
        self.0.change(entries, |entries, gone| {
            if let Some(old) = old {
                gone.push(entries.remove(old));
            }
            let ticket = entries.add(hash, key, Runs::default());
            entries.store(ticket.place, stored, gone);
        });
    }

    /// Takes out the result for `key`. A call for it that is under way does not store its result.
    pub fn remove<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        let hash = self.0.hash(key);
        let entry = self.0.change(self.0.entries.lock(), |entries, gone| {
            entries.remove_ended(gone);
            Some(entries.remove(entries.find(hash, |stored| stored.borrow() == key)?))
        })?;
        match entry.state {
            State::Stored(stored) => Some(stored.value),
            State::Running(_) => None,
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
        let lock = || self.0.entries.lock();
        let end = self.0.change(lock(), |entries, gone| {
            entries.remove_ended(gone);
            entries.end()
        });
        for place in 0..end {
            let copy = lock().at(place).map(|(ticket, entry)| match &entry.state {
                State::Stored(stored) => (ticket, Some((entry.key.clone(), stored.value.clone()))),
                State::Running(_) => (ticket, None),
            });
            if let Some((ticket, result)) = copy
                && !result.is_some_and(|(key, value)| keep(&key, &value))
            {
                self.0.change(lock(), |entries, _| {
                    entries.redeem(ticket).is_some().then(|| entries.remove(place))
                });
            }
        }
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
        let Table { capacity, ttl, .. } = self.0;
        let summary = Summary { hits: self.hits(), misses: self.misses(), len: self.len() };
        summary.fmt("Memo", capacity, ttl, formatter)
    }
}

/// What `Debug` shows of a `Memo` or a `Cache`. Keys and results may be secrets.
pub struct Summary {
    pub hits: u64,
    pub misses: u64,
    pub len: usize,
}

impl Summary {
    pub fn fmt(
        &self,
        name: &str,
        capacity: Option<usize>,
        ttl: Option<Duration>,
        formatter: &mut fmt::Formatter,
    ) -> fmt::Result {
        let mut fields = formatter.debug_struct(name);
        fields.field("hits", &self.hits).field("misses", &self.misses).field("len", &self.len);
        fields.field("capacity", &capacity);
        if let Some(ttl) = ttl {
            fields.field("ttl", &ttl);
        }
        fields.finish()
    }
}
