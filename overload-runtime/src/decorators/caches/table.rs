//! The results of one function, and who runs its body. No lock is held while the body runs.

use super::single_flight::run_stack::{Cloning, Inside, RunId, Scope, is_cloning, is_inside};
use super::single_flight::runs::{Role, Runs};
use super::single_flight::wait_for_graph::Edges;
use super::single_flight::wait_queue::Landing;
use super::single_flight::waiting::{Caller, Wait};
use super::store::entries::{self, State, Stored, Ticket};
use super::store::key::KeyPart;
use super::sync::lock::{Guard, Lock};
use core::hash::{BuildHasher, Hash};
use core::pin::Pin;
use core::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use core::task::{Context, Poll};
use core::time::Duration;
use foldhash::{SharedSeed, fast::SeedableRandomState};
use std::sync::OnceLock;

#[cfg(target_has_atomic = "64")]
type Counter = core::sync::atomic::AtomicU64;
#[cfg(not(target_has_atomic = "64"))]
type Counter = core::sync::atomic::AtomicU32;

pub type Entries<K, V> = entries::Entries<K, V, Runs>;
pub type Gone<K, V> = entries::Gone<K, V, Runs>;

pub struct Table<K, V> {
    pub entries: Lock<Entries<K, V>>,
    hasher: OnceLock<SeedableRandomState>,
    pub capacity: Option<usize>,
    pub ttl: Option<Duration>,
    // Outside the lock, so that an `Eq` or `Clone` can read them.
    hits: Counter,
    misses: Counter,
    len: AtomicUsize,
    /// Whether a thread has called the function from inside it.
    is_recursive: AtomicBool,
    /// Whether a thread has then waited in vain; see `threads_wait`.
    is_tangled: AtomicBool,
}

pub enum Lookup<'table, K, V> {
    Hit(V),
    Busy(Wait),
    Miss(Run<'table, K, V>),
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
            is_tangled: AtomicBool::new(false),
        }
    }

    /// The result, for which this thread waits up to `patience`, or else the duty to make it.
    // Unoptimized, inlining would add to the stack frame of each level of a recursion.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn result_or_run<Shape>(
        &self,
        key: &impl KeyPart<Shape, OwnedPart = K>,
        patience: Duration,
    ) -> Result<V, Run<'_, K, V>>
    where
        V: Clone,
    {
        // Looking twice costs a miss less than being ready to wait would cost each hit.
        let hash = self.hash(key);
        if let Some(mut entries) = self.entries.lock_if_free()
            && let Some(place) = entries.find(hash, |stored| key.is_part(stored))
            && let Some(value) = self.hit(&mut entries, place)
        {
            return Ok(value);
        }
        self.wait_or_run(key, hash, patience)
    }

    #[inline(never)]
    fn wait_or_run<Shape>(
        &self,
        key: &impl KeyPart<Shape, OwnedPart = K>,
        hash: u64,
        patience: Duration,
    ) -> Result<V, Run<'_, K, V>>
    where
        V: Clone,
    {
        let mut caller = Caller::thread(patience);
        loop {
            match self.look_up_by(hash, key, &caller) {
                Lookup::Hit(value) => return Ok(value),
                Lookup::Busy(wait) => wait.block(&mut caller),
                Lookup::Miss(run) => return Err(run),
            }
        }
    }

    #[inline(always)]
    fn hit(&self, entries: &mut Entries<K, V>, place: usize) -> Option<V>
    where
        V: Clone,
    {
        let value = entries.use_result(place)?;
        // The lock orders this, so it needs no atomic addition.
        self.hits.store(self.hits.load(Relaxed).wrapping_add(1), Relaxed);
        Some(value.clone())
    }

    #[inline(always)]
    pub fn look_up<Shape>(
        &self,
        key: &impl KeyPart<Shape, OwnedPart = K>,
        caller: &Caller,
    ) -> Lookup<'_, K, V>
    where
        V: Clone,
    {
        self.look_up_by(self.hash(key), key, caller)
    }

    #[inline(always)]
    fn look_up_by<Shape>(
        &self,
        hash: u64,
        key: &impl KeyPart<Shape, OwnedPart = K>,
        caller: &Caller,
    ) -> Lookup<'_, K, V>
    where
        V: Clone,
    {
        let Some(mut entries) = self.entries.lock_unless_nested() else {
            return Lookup::Miss(self.start(None));
        };
        let place = entries.find(hash, |stored| key.is_part(stored));
        if let Some(value) = place.and_then(|place| self.hit(&mut entries, place)) {
            return Lookup::Hit(value);
        }
        match self.miss(entries, place, hash, || key.to_part(), caller) {
            Ok(run) => Lookup::Miss(run),
            Err(wait) => Lookup::Busy(wait),
        }
    }

    fn miss(
        &self,
        locked: Guard<Entries<K, V>>,
        place: Option<usize>,
        hash: u64,
        to_key: impl FnOnce() -> K,
        caller: &Caller,
    ) -> Result<Run<'_, K, V>, Wait> {
        // Declared first, so that they drop after the lock, also in a panic.
        let (_ended, _stalled);
        let mut entries = locked;
        if self.capacity == Some(0) {
            return Ok(self.start(None));
        }
        let may_wait = (caller.is_task || self.threads_wait(caller)) && !entries.is_nested();
        if let Some((ticket, entry)) = place.and_then(|place| entries.at(place)) {
            if let State::Running(runs) = &mut entry.state {
                // The result's `Clone` asks for its own key. To store this call's result would
                // take another clone, and so on without end.
                if is_cloning(self.id(ticket)) {
                    return Ok(self.start(None));
                }
                _stalled = runs.lead.take_if(|lead| lead.has_stalled());
                // A thread that blocked on a task might be the very one that has to poll it.
                if let Some(lead) = &mut runs.lead
                    && (may_wait && caller.is_patient())
                    && (caller.is_task || !lead.is_task())
                    && let Some(edges) = Edges::add(self.id(ticket))
                {
                    return Err(lead.board(edges));
                }
                let role = runs.join(caller);
                let is_inner = is_inside(Scope::Entry(self.id(ticket)));
                return Ok(self.start(Some(Claim { ticket, role, is_inner })));
            }
            _ended = entries.remove(ticket.place);
            self.len.store(entries.len(), Relaxed);
        }
        let (key, mut runs) = (to_key(), Runs::default());
        let role = runs.join(caller);
        let ticket = entries.add(hash, key, runs);
        Ok(self.start(Some(Claim { ticket, role, is_inner: false })))
    }

    /// A thread inside the function does not wait for it. Even one outside may be part of the run
    /// that it would wait for, if a pool such as rayon's has handed it a recursive call. Nothing
    /// tells that from a slow run, so the first long wait ends all waiting that has no limit.
    fn threads_wait(&self, caller: &Caller) -> bool {
        if is_inside(Scope::Table(self.address())) {
            self.is_recursive.store(true, Relaxed);
            return false;
        }
        if caller.has_waited_long() && self.is_recursive.load(Relaxed) {
            self.is_tangled.store(true, Relaxed);
        }
        caller.has_limit() || !self.is_tangled.load(Relaxed)
    }

    #[inline]
    fn start(&self, claim: Option<Claim>) -> Run<'_, K, V> {
        self.misses.fetch_add(1, Relaxed);
        Run { table: self, claim }
    }

    #[inline]
    pub fn hash(&self, key: &(impl Hash + ?Sized)) -> u64 {
        self.hasher.get_or_init(random_hasher).hash_one(key)
    }

    fn address(&self) -> usize {
        core::ptr::from_ref(self).addr()
    }

    fn id(&self, ticket: Ticket) -> RunId {
        RunId { table: self.address(), serial: ticket.serial }
    }

    /// What `change` takes out it must return, or put among the gone, to be dropped unlocked.
    pub fn change<T>(
        &self,
        locked: Guard<Entries<K, V>>,
        change: impl FnOnce(&mut Entries<K, V>, &mut Gone<K, V>) -> T,
    ) -> T {
        let mut gone = Gone::new();
        let mut entries = locked;
        let output = change(&mut entries, &mut gone);
        self.len.store(entries.len(), Relaxed);
        output
    }

    pub fn hits(&self) -> u64 {
        read(&self.hits)
    }

    pub fn misses(&self) -> u64 {
        read(&self.misses)
    }

    pub fn len(&self) -> usize {
        if let Some(entries) = self.entries.lock_unless_nested() {
            self.change(entries, Entries::remove_ended);
        }
        self.len.load(Relaxed)
    }

    pub fn clear(&self) {
        self.change(self.entries.lock(), |entries, _| {
            self.hits.store(0, Relaxed);
            self.misses.store(0, Relaxed);
            entries.remove_all()
        });
    }
}

#[allow(clippy::useless_conversion, reason = "a counter has 32 bits on some targets")]
fn read(counter: &Counter) -> u64 {
    counter.load(Relaxed).into()
}

/// Seeded by the operating system, so that colliding keys cannot be worked out beforehand.
fn random_hasher() -> SeedableRandomState {
    let seed = std::hash::RandomState::new().hash_one(0);
    SeedableRandomState::with_seed(seed, SharedSeed::global_random())
}

struct Claim {
    ticket: Ticket,
    role: Role,
    /// Whether it is inside another run of its key.
    is_inner: bool,
}

/// The duty to run the body. Dropping it, by a panic or a cancellation, frees the callers that wait.
pub struct Run<'table, K, V> {
    table: &'table Table<K, V>,
    /// `None` if the result is not to be stored.
    claim: Option<Claim>,
}

impl<K, V> Run<'_, K, V> {
    #[inline]
    pub fn enter(&self) -> Option<Inside> {
        self.claim.as_ref().map(|claim| Inside::enter(self.table.id(claim.ticket)))
    }

    /// Polls `body` as this run.
    pub fn watch<F: Future + Unpin>(&self, body: F) -> Watched<'_, K, V, F> {
        Watched { run: self, body }
    }

    /// Runs `clone`, which copies the result for the table, unless the result is not to be stored.
    #[inline]
    pub fn clone_result(&self, clone: impl FnOnce() -> Option<V>) -> Option<V> {
        let _cloning = Cloning::begin(self.table.id(self.claim.as_ref()?.ticket));
        clone()
    }

    /// The body has returned, and `value` is what to store of its result.
    pub fn finish(&mut self, value: Option<V>, ttl: Option<Duration>) {
        let Some(claim) = &self.claim else { return };
        let stored = value.map(|value| Stored::new(value, ttl.or(self.table.ttl), claim.is_inner));
        self.end(stored, Landing::Returned);
    }

    #[inline(never)]
    fn end(&mut self, mut stored: Option<Stored<V>>, landing: Landing) {
        let Some(Claim { ticket, role, .. }) = self.claim.take() else { return };
        let mut gone = Gone::new();
        let mut entries = self.table.entries.lock();
        let (mut lead, mut _replaced) = (None, None);
        match entries.redeem(ticket) {
            // The key has been removed since the run began, or another run was first.
            None | Some(State::Stored(Stored { is_provisional: false, .. })) => {}
            Some(State::Running(runs)) if stored.is_none() => {
                lead = runs.leave(&role);
                if runs.is_empty() {
                    gone.push(entries.remove(ticket.place));
                }
            }
            Some(_) => match stored.take().map(|it| entries.store(ticket.place, it, &mut gone)) {
                Some(State::Running(runs)) => lead = runs.lead,
                provisional => _replaced = provisional,
            },
        }
        self.table.len.store(entries.len(), Relaxed);
        // The user's destructors run last, as they may be slow, panic or call the function.
        drop(entries);
        if let Some(lead) = &mut lead {
            lead.land(landing);
        }
    }
}

impl<K, V> Drop for Run<'_, K, V> {
    #[inline]
    fn drop(&mut self) {
        if self.claim.is_some() {
            self.end(None, Landing::Abandoned);
        }
    }
}

pub struct Watched<'run, K, V, F> {
    run: &'run Run<'run, K, V>,
    body: F,
}

impl<K, V, F: Future + Unpin> Future for Watched<'_, K, V, F> {
    type Output = F::Output;

    fn poll(self: Pin<&mut Self>, context: &mut Context) -> Poll<F::Output> {
        let Self { run, body } = self.get_mut();
        let _inside = run.enter();
        match &run.claim {
            Some(Claim { role: Role::Task(pulse), .. }) => {
                pulse.poll(context.waker(), |context| Pin::new(body).poll(context))
            }
            _ => Pin::new(body).poll(context),
        }
    }
}
