//! The keys of one table, each with its result or with the runs that are making one.
//!
//! An entry keeps its place from its first miss until it goes. Nothing here drops a key or a result:
//! they are handed to the caller, who drops them once it has unlocked.

use super::super::sync::platform::now;
use super::deadlines::Deadlines;
use super::recency::Recency;
use hashbrown::HashTable;
use std::time::{Duration, Instant};
use std::vec::Vec;

const TAKEN: &str = "a place that an index names holds an entry";

pub struct Entries<K, V, Runs> {
    places: Vec<Option<Entry<K, V, Runs>>>,
    vacant: Vec<usize>,
    by_hash: HashTable<usize>,
    /// Empty if there is no capacity, which spares a hit the upkeep.
    recency: Recency,
    deadlines: Deadlines,
    capacity: Option<usize>,
    results: usize,
    last_serial: u64,
}

pub struct Entry<K, V, Runs> {
    hash: u64,
    serial: u64,
    pub key: K,
    pub state: State<V, Runs>,
}

pub enum State<V, Runs> {
    Running(Runs),
    Stored(Stored<V>),
}

pub struct Stored<V> {
    pub value: V,
    end: Option<Instant>,
    /// Whether it came from a run inside another run of its key, whose result is to replace it.
    pub is_provisional: bool,
}

impl<V> Stored<V> {
    pub fn new(value: V, ttl: Option<Duration>, is_provisional: bool) -> Self {
        Self { value, end: ttl.and_then(|ttl| now().checked_add(ttl)), is_provisional }
    }
}

/// Out of line, so that a hit without an end has no registers to save.
#[inline(never)]
fn has_passed(end: &Instant) -> bool {
    *end <= now()
}

/// Finds an entry again without comparing keys, and never one that has taken its place since.
#[derive(Clone, Copy)]
pub struct Ticket {
    pub place: usize,
    pub serial: u64,
}

/// Entries that have gone. An eviction leaves just one, which needs no allocation.
pub struct Gone<K, V, Runs>(Option<Entry<K, V, Runs>>, Vec<Entry<K, V, Runs>>);

impl<K, V, Runs> Gone<K, V, Runs> {
    pub const fn new() -> Self {
        Self(None, Vec::new())
    }

    pub fn push(&mut self, entry: Entry<K, V, Runs>) {
        self.1.extend(self.0.replace(entry));
    }
}

impl<K, V, Runs> Entries<K, V, Runs> {
    pub const fn new(capacity: Option<usize>) -> Self {
        Self {
            places: Vec::new(),
            vacant: Vec::new(),
            by_hash: HashTable::new(),
            recency: Recency::new(),
            deadlines: Deadlines::new(),
            capacity,
            results: 0,
            last_serial: 0,
        }
    }

    /// How many results there are.
    pub fn len(&self) -> usize {
        self.results
    }

    /// One more than the last place that may be taken.
    pub fn end(&self) -> usize {
        self.places.len()
    }

    #[inline]
    pub fn find(&self, hash: u64, is_key: impl Fn(&K) -> bool) -> Option<usize> {
        let matches = |entry: &Entry<K, V, Runs>| entry.hash == hash && is_key(&entry.key);
        self.by_hash.find(hash, |place| self.places[*place].as_ref().is_some_and(matches)).copied()
    }

    /// The result in `place`, if there is one and it has not ended. That counts as a use.
    #[inline(always)]
    pub fn use_result(&mut self, place: usize) -> Option<&V> {
        let State::Stored(stored) = &self.places[place].as_ref()?.state else { return None };
        if stored.end.as_ref().is_some_and(has_passed) {
            return None;
        }
        if self.capacity.is_some() {
            self.recency.touch(place);
        }
        Some(&stored.value)
    }

    pub fn at(&mut self, place: usize) -> Option<(Ticket, &mut Entry<K, V, Runs>)> {
        let entry = self.places.get_mut(place)?.as_mut()?;
        Some((Ticket { place, serial: entry.serial }, entry))
    }

    pub fn redeem(&mut self, ticket: Ticket) -> Option<&mut State<V, Runs>> {
        let (_, entry) = self.at(ticket.place)?;
        (entry.serial == ticket.serial).then_some(&mut entry.state)
    }

    /// Adds a key that is not there yet.
    pub fn add(&mut self, hash: u64, key: K, runs: Runs) -> Ticket {
        let Self { places, vacant, by_hash, last_serial, .. } = self;
        *last_serial += 1;
        let place = vacant.pop().unwrap_or_else(|| {
            places.push(None);
            places.len() - 1
        });
        places[place] =
            Some(Entry { hash, serial: *last_serial, key, state: State::Running(runs) });
        by_hash.insert_unique(hash, place, |place| places[*place].as_ref().expect(TAKEN).hash);
        Ticket { place, serial: *last_serial }
    }

    /// Gives the entry in `place` a result, and returns what it had. Ended results go, and then the
    /// oldest if there is one too many.
    pub fn store(
        &mut self,
        place: usize,
        stored: Stored<V>,
        gone: &mut Gone<K, V, Runs>,
    ) -> State<V, Runs> {
        let end = stored.end;
        let entry = self.places[place].as_mut().expect(TAKEN);
        let old = core::mem::replace(&mut entry.state, State::Stored(stored));
        self.unlist(place, &old);
        self.results += 1;
        if let Some(end) = end {
            self.deadlines.add(place, end);
        }
        if self.capacity.is_some() {
            self.recency.add(place);
        }
        self.remove_ended(gone);
        if self.capacity.is_some_and(|capacity| self.results > capacity)
            && let Some(oldest) = self.recency.oldest()
        {
            gone.push(self.remove(oldest));
        }
        old
    }

    pub fn remove(&mut self, place: usize) -> Entry<K, V, Runs> {
        let entry = self.places[place].take().expect(TAKEN);
        self.vacant.push(place);
        self.by_hash.find_entry(entry.hash, |other| *other == place).expect(TAKEN).remove();
        self.unlist(place, &entry.state);
        entry
    }

    pub fn remove_ended(&mut self, gone: &mut Gone<K, V, Runs>) {
        if !self.deadlines.is_empty() {
            let now = now();
            while let Some(place) = self.deadlines.ended(now) {
                gone.push(self.remove(place));
            }
        }
    }

    /// Returns all that there was.
    pub fn remove_all(&mut self) -> Self {
        let empty = Self { last_serial: self.last_serial, ..Self::new(self.capacity) };
        core::mem::replace(self, empty)
    }

    fn unlist(&mut self, place: usize, state: &State<V, Runs>) {
        let State::Stored(stored) = state else { return };
        self.results -= 1;
        if let Some(end) = stored.end {
            self.deadlines.remove(place, end);
        }
        if self.capacity.is_some() {
            self.recency.remove(place);
        }
    }
}
