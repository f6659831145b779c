//! The results of one function, with their lock and their counts.
//!
//! `lookup.rs` adds the methods by which a call uses a table. `K` is the owned key, and `V` is what
//! is stored of a result.

use super::single_flight::active_runs::ActiveRuns;
use super::single_flight::run_stack::{RunFilter, RunId, is_inside};
use super::single_flight::waiting::Caller;
use super::store::entries::{self, EntryId};
use super::sync::lock::{Lock, LockGuard};
use core::hash::{BuildHasher, Hash};
use core::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use core::time::Duration;
use foldhash::{SharedSeed, fast::SeedableRandomState};
use std::sync::OnceLock;

#[cfg(target_has_atomic = "64")]
type Counter = core::sync::atomic::AtomicU64;
#[cfg(not(target_has_atomic = "64"))]
type Counter = core::sync::atomic::AtomicU32;

pub type Entries<K, V> = entries::Entries<K, V, ActiveRuns>;
pub type RemovedEntries<K, V> = entries::RemovedEntries<K, V, ActiveRuns>;

/// The atomics are all `Relaxed`: each is a count or a hint, and none publishes other data.
pub struct Table<K, V> {
    pub entries: Lock<Entries<K, V>>,
    /// Made at the first use, because `new` is `const` and cannot get a random seed.
    hasher: OnceLock<SeedableRandomState>,
    pub capacity: Option<usize>,
    /// The `ttl` of a result whose decorator gives none.
    pub ttl: Option<Duration>,
    // The three counts are outside the lock. Otherwise an `Eq` or `Clone`, which runs under the
    // lock, could not read them.
    hits: Counter,
    misses: Counter,
    len: AtomicUsize,
    /// Whether a thread has ever called the function from inside it.
    is_recursive: AtomicBool,
    /// Whether a thread has since waited long in vain; see `may_thread_wait`.
    suspects_deadlock: AtomicBool,
}

impl<K, V> Table<K, V> {
    pub const fn new(capacity: Option<usize>, ttl: Option<Duration>) -> Self {
        Self {
            entries: Lock::new(Entries::new(capacity)),
            hasher: OnceLock::new(),
            capacity,
            ttl,
            hits: Counter::new(0),
            misses: Counter::new(0),
            len: AtomicUsize::new(0),
            is_recursive: AtomicBool::new(false),
            suspects_deadlock: AtomicBool::new(false),
        }
    }

    #[inline]
    pub fn hash(&self, key: &(impl Hash + ?Sized)) -> u64 {
        self.hasher.get_or_init(random_hasher).hash_one(key)
    }

    /// Identifies this table. It cannot move during a run, which borrows it.
    #[inline]
    fn address(&self) -> usize {
        core::ptr::from_ref(self).addr()
    }

    /// The id of the runs for `entry`.
    #[inline]
    pub fn run_id(&self, entry: EntryId) -> RunId {
        RunId { table: self.address(), serial: entry.serial }
    }

    /// Whether `caller`, which is a thread, may wait for a run of this function.
    ///
    /// A thread that is inside the function never waits for it. But even one outside may be part of
    /// the run that it would wait for, if a pool such as rayon's has handed it a recursive call. The
    /// wait-for graph cannot see that deadlock, and nothing tells it from a slow run. So in a
    /// recursive function, the first long wait ends all waiting that has no time limit.
    pub fn may_thread_wait(&self, caller: &Caller) -> bool {
        if is_inside(RunFilter::Table(self.address())) {
            self.is_recursive.store(true, Relaxed);
            return false;
        }
        if caller.has_waited_long() && self.is_recursive.load(Relaxed) {
            self.suspects_deadlock.store(true, Relaxed);
        }
        caller.has_time_limit() || !self.suspects_deadlock.load(Relaxed)
    }

    /// Applies `change` to the locked entries, and unlocks them.
    ///
    /// `change` must not drop an entry, because a destructor may use the cache. It returns what it
    /// takes out, or pushes that onto the `RemovedEntries`.
    pub fn change<T>(
        &self,
        locked: LockGuard<Entries<K, V>>,
        change: impl FnOnce(&mut Entries<K, V>, &mut RemovedEntries<K, V>) -> T,
    ) -> T {
        // A parameter drops after every local. The guard moves into the later local, so that it
        // unlocks before `removed` drops, also in a panic.
        let mut removed = RemovedEntries::new();
        let mut entries = locked;
        let output = change(&mut entries, &mut removed);
        self.update_len(&entries);
        output
    }

    /// Copies the number of results out of the lock. It must follow each change to that number.
    #[inline]
    pub fn update_len(&self, entries: &Entries<K, V>) {
        self.len.store(entries.len(), Relaxed);
    }

    /// Counts a hit. The caller must hold the lock, or counts are lost: to keep a hit cheap, this is
    /// a load and a store rather than an atomic addition.
    #[inline(always)]
    pub fn count_hit(&self) {
        let hits = self.hits.load(Relaxed);
        self.hits.store(hits.wrapping_add(1), Relaxed);
    }

    /// Counts a miss. It is an atomic addition, because a caller that was refused the lock misses too.
    #[inline]
    pub fn count_miss(&self) {
        self.misses.fetch_add(1, Relaxed);
    }

    pub fn hits(&self) -> u64 {
        read_counter(&self.hits)
    }

    pub fn misses(&self) -> u64 {
        read_counter(&self.misses)
    }

    /// How many results there are. It first removes the expired ones, unless it is refused the lock.
    pub fn len(&self) -> usize {
        if let Some(entries) = self.entries.lock_unless_nested() {
            self.change(entries, Entries::remove_expired);
        }
        self.len.load(Relaxed)
    }

    pub fn clear(&self) {
        self.change(self.entries.lock(), |entries, _removed| {
            // Outside the lock, a concurrent `count_hit` could write the old count back.
            self.hits.store(0, Relaxed);
            self.misses.store(0, Relaxed);
            entries.remove_all()
        });
    }
}

#[allow(clippy::useless_conversion, reason = "a counter has 32 bits on some targets")]
fn read_counter(counter: &Counter) -> u64 {
    counter.load(Relaxed).into()
}

/// A hasher seeded by the operating system. With a fixed seed, colliding keys could be worked out
/// beforehand.
fn random_hasher() -> SeedableRandomState {
    let seed = std::hash::RandomState::new().hash_one(0);
    SeedableRandomState::with_seed(seed, SharedSeed::global_random())
}
