//! The results of one function. No lock is held while its body runs.

use super::hasher::{KeyHasher, Prehashed};
use super::{CacheKey, flight::Flight};
use crate::decorators::lock;
use core::borrow::Borrow;
use core::hash::{BuildHasherDefault, Hash, Hasher};
use lru::LruCache;
use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard};
use std::vec::Vec;

pub struct Table<K, V> {
    hasher: KeyHasher,
    capacity: Option<usize>,
    inner: Mutex<Inner<K, V>>,
}

struct Inner<K, V> {
    results: Results<K, V>,
    /// The keys whose body is running, by their hash. No key is both here and in `results`.
    running: HashMap<u64, Vec<Run<K>>, BuildHasherDefault<Prehashed>>,
    counts: Counts,
}

/// A table without a limit keeps no order, which spares a hit the pointers of the list.
enum Results<K, V> {
    All(HashMap<Stored<K>, V, BuildHasherDefault<Prehashed>>),
    Recent(LruCache<Stored<K>, V, BuildHasherDefault<Prehashed>>),
}

type Run<K> = (K, Arc<Flight>);

#[derive(Clone, Copy, Default)]
pub struct Counts {
    pub hits: u64,
    pub misses: u64,
}

pub enum Lookup<'table, K, V> {
    Hit(V),
    /// Another caller is running the body: wait for it, and look again.
    Busy(Arc<Flight>),
    Miss(Claim<'table, K, V>),
}

impl<K, V> Table<K, V> {
    pub fn new(capacity: Option<usize>) -> Self {
        Self { hasher: KeyHasher::random(), capacity, inner: Mutex::new(Inner::new(capacity)) }
    }

    #[inline(always)]
    pub fn look_up<Shape>(&self, args: &impl CacheKey<Shape, Owned = K>) -> Lookup<'_, K, V>
    where
        V: Clone,
    {
        let mut hasher = self.hasher;
        args.hash_into(&mut hasher);
        let hash = hasher.finish();
        let is_key = |key: &K| args.is_key(key);
        let query: &dyn Probe<K> = &Query { hash, is_key };

        let mut guard = lock(&self.inner);
        let Inner { results, counts, .. } = &mut *guard;
        let found = match results {
            Results::All(results) => results.get(query),
            Results::Recent(results) => results.get(query),
        };
        match found {
            Some(value) => {
                counts.hits += 1;
                Lookup::Hit(value.clone())
            }
            None => match self.miss(guard, hash, args) {
                Ok(claim) => Lookup::Miss(claim),
                Err(flight) => Lookup::Busy(flight),
            },
        }
    }

    /// Claims the key, or returns the run that has it.
    #[cold]
    #[inline(never)]
    fn miss<Shape>(
        &self,
        mut inner: MutexGuard<Inner<K, V>>,
        hash: u64,
        args: &impl CacheKey<Shape, Owned = K>,
    ) -> Result<Claim<'_, K, V>, Arc<Flight>> {
        let mut running = inner.running.get(&hash).into_iter().flatten();
        let other = running.find(|(key, _)| args.is_key(key)).map(|(_, flight)| flight);
        if let Some(other) = other.filter(|other| !other.encloses_caller()) {
            return Err(Arc::clone(other));
        }
        let flight = Arc::new(Flight::new());
        // A body that calls itself with its own key runs again, and only the outer result is kept.
        if other.is_none() && self.capacity != Some(0) {
            let run = (args.to_key(), Arc::clone(&flight));
            inner.running.entry(hash).or_default().push(run);
        }
        inner.counts.misses += 1;
        Ok(Claim { table: self, hash, flight, value: None })
    }

    pub fn counts(&self) -> Counts {
        lock(&self.inner).counts
    }

    pub fn len(&self) -> usize {
        match &lock(&self.inner).results {
            Results::All(results) => results.len(),
            Results::Recent(results) => results.len(),
        }
    }

    /// Also forgets the runs under way, whose results may rest on what has just gone stale.
    pub fn clear(&self) {
        let old = core::mem::replace(&mut *lock(&self.inner), Inner::new(self.capacity));
        drop(old);
    }
}

/// The duty to run the body for a key. Dropping it, also by a panic or a cancellation, frees the
/// callers that wait.
pub struct Claim<'table, K, V> {
    table: &'table Table<K, V>,
    hash: u64,
    flight: Arc<Flight>,
    value: Option<V>,
}

impl<K, V> Claim<'_, K, V> {
    pub fn flight(&self) -> &Flight {
        &self.flight
    }

    pub fn settle(mut self, value: Option<V>) {
        self.value = value;
    }
}

impl<K, V> Drop for Claim<'_, K, V> {
    fn drop(&mut self) {
        let mut inner = lock(&self.table.inner);
        let mut key = inner.stop(self.hash, &self.flight);
        let mut evicted = None;
        if let Some(value) = self.value.take_if(|_| key.is_some())
            && let Some(key) = key.take()
        {
            let key = Stored { hash: self.hash, key };
            match &mut inner.results {
                Results::All(results) => _ = results.insert(key, value),
                Results::Recent(results) => {
                    results.put(key, value);
                    if Some(results.len()) > self.table.capacity {
                        evicted = results.pop_lru();
                    }
                }
            }
        }
        // The user's destructors run last and unlocked, as they may panic or call the function.
        drop(inner);
        self.flight.end();
        drop((key, evicted));
    }
}

impl<K, V> Inner<K, V> {
    fn new(capacity: Option<usize>) -> Self {
        let results = match capacity {
            None => Results::All(HashMap::default()),
            // Trimmed by hand: a bounded one allocates all its room at once.
            Some(_) => Results::Recent(LruCache::unbounded_with_hasher(BuildHasherDefault::new())),
        };
        Self { results, running: HashMap::default(), counts: Counts::default() }
    }

    /// Takes `flight` out of the running ones, and returns its key if it was among them.
    fn stop(&mut self, hash: u64, flight: &Arc<Flight>) -> Option<K> {
        let runs = self.running.get_mut(&hash)?;
        let position = runs.iter().position(|(_, other)| Arc::ptr_eq(other, flight))?;
        let (key, _) = runs.swap_remove(position);
        if runs.is_empty() {
            self.running.remove(&hash);
        }
        Some(key)
    }
}

// A map can be asked only for what its keys can be borrowed as, and `(String, u8)` cannot be borrowed
// as `(&str, u8)`. Both can be borrowed as a `dyn Probe`, whose calls the optimizer resolves.

struct Stored<K> {
    hash: u64,
    key: K,
}

struct Query<F> {
    hash: u64,
    is_key: F,
}

trait Probe<K> {
    fn hash_code(&self) -> u64;

    #[inline(always)]
    fn stored(&self) -> Option<&K> {
        None
    }

    #[inline(always)]
    fn asks_for(&self, _: &K) -> bool {
        false
    }
}

impl<K> Probe<K> for Stored<K> {
    #[inline(always)]
    fn hash_code(&self) -> u64 {
        self.hash
    }

    #[inline(always)]
    fn stored(&self) -> Option<&K> {
        Some(&self.key)
    }
}

impl<K, F: Fn(&K) -> bool> Probe<K> for Query<F> {
    #[inline(always)]
    fn hash_code(&self) -> u64 {
        self.hash
    }

    #[inline(always)]
    fn asks_for(&self, key: &K) -> bool {
        (self.is_key)(key)
    }
}

impl<'a, K: 'a> Borrow<dyn Probe<K> + 'a> for Stored<K> {
    #[inline(always)]
    fn borrow(&self) -> &(dyn Probe<K> + 'a) {
        self
    }
}

impl<K> Hash for dyn Probe<K> + '_ {
    #[inline]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_u64(self.hash_code());
    }
}

impl<K> PartialEq for dyn Probe<K> + '_ {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        match other.stored() {
            Some(key) => self.asks_for(key),
            None => self.stored().is_some_and(|key| other.asks_for(key)),
        }
    }
}

impl<K> Eq for dyn Probe<K> + '_ {}

impl<K> Hash for Stored<K> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_u64(self.hash);
    }
}

/// A key is stored only after a miss, so no two stored keys are equal.
impl<K> PartialEq for Stored<K> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self, other)
    }
}

impl<K> Eq for Stored<K> {}
