//! Filling, growing and emptying a table while other threads read it.
//!
//! Trusted: a slot only ever holds an entry, no copy of a thunk is null, and the slots are published
//! before a shift that reaches them.

use super::cache_entry::CacheEntry;
use super::hashing::{SMALL_TABLE, best_multiplier, combine, home_slot, last_slot};
use super::table::{AtomicWord, Table, VACANT};
use crate::dispatch::raw::erased::raw_word::RawWord;
use core::sync::atomic::{AtomicPtr, Ordering};
use std::vec::Vec;

const FEWEST_SLOTS: usize = 16;
/// At least this many slots for each entry keep collisions rare.
const SLOTS_PER_ENTRY: usize = 3;

/// The one writer of a table.
pub struct Writer<Detail: 'static, Word: AtomicWord = AtomicPtr<()>> {
    table: &'static Table<Detail, Word>,
    pub(super) slots: &'static [Word],
    thunks: &'static [Word],
    /// Never freed, as a reader may be in them. Together they are smaller than `slots`.
    outgrown: Vec<&'static [Word]>,
    len: usize,
    len_when_arranged: usize,
}

impl<Detail, Word: AtomicWord> Writer<Detail, Word> {
    /// The table must get no other writer.
    pub fn new(table: &'static Table<Detail, Word>) -> Self {
        // A second writer would shrink the slots under a reader that has the first one's shift.
        assert!(last_slot(table.multiplier_and_slots().0) < FEWEST_SLOTS - 1);
        Self { table, slots: &[], thunks: &[], outgrown: Vec::new(), len: 0, len_when_arranged: 0 }
    }

    /// Adds an entry whose keys are not in the table.
    pub fn insert(&mut self, entry: CacheEntry<Detail>) {
        self.len += 1;
        let is_full = self.len * SLOTS_PER_ENTRY > self.slots.len();
        // Rearranging only after each eighth of growth keeps the cost of an entry constant.
        let is_due = self.len <= SMALL_TABLE || self.len > self.len_when_arranged / 8 * 9;
        if is_full || (is_due && !self.is_vacant(self.home(entry))) {
            self.rearrange(entry);
        } else {
            self.place(entry);
        }
    }

    /// Once this returns, no later call finds an entry that was in the table.
    pub fn clear(&mut self) {
        if self.len > 0 {
            self.vacate();
            let next = self.table.generation().wrapping_add(1);
            self.table.generation.set(RawWord::from_number(next), Ordering::Release);
            self.len = 0;
            self.len_when_arranged = 0;
        }
    }

    fn vacate(&self) {
        self.slots.iter().for_each(|slot| slot.set(VACANT, Ordering::Release));
    }

    fn is_vacant(&self, index: usize) -> bool {
        self.slots[index].get(Ordering::Relaxed) == VACANT
    }

    fn home(&self, entry: CacheEntry<Detail>) -> usize {
        home_slot(combine(entry.keys()), self.table.multiplier_and_slots().0)
    }

    fn place(&self, entry: CacheEntry<Detail>) {
        let mut index = self.home(entry);
        while !self.is_vacant(index) {
            index = (index + 1) % self.slots.len();
        }
        // An entry without a thunk must differ from the copy, or a call would take it for a target.
        let thunk = if entry.has_thunk() { entry.thunk().0 } else { VACANT };
        self.thunks[index].set(thunk, Ordering::Relaxed);
        self.slots[index].set(entry.to_word(), Ordering::Release);
    }

    /// Places every entry, and `new`, by a multiplier that suits them.
    fn rearrange(&mut self, new: CacheEntry<Detail>) {
        let entries: Vec<CacheEntry<Detail>> = self.table.entries().chain([new]).collect();

        let size = (entries.len() * SLOTS_PER_ENTRY).next_power_of_two().max(FEWEST_SLOTS);
        if size > self.slots.len() {
            self.grow(size);
        } else {
            self.vacate();
        }
        let hashes: Vec<usize> = entries.iter().map(|entry| combine(entry.keys())).collect();
        let old_multiplier = self.table.multiplier.get(Ordering::Relaxed).to_number();
        let multiplier = best_multiplier(&hashes, self.slots.len(), old_multiplier);
        self.table.multiplier.set(RawWord::from_number(multiplier), Ordering::Release);
        entries.iter().for_each(|entry| self.place(*entry));
        self.len_when_arranged = self.len;
    }

    fn grow(&mut self, size: usize) {
        self.outgrown.push(self.slots);
        let words = (0..2 * size).map(|_| Word::new(VACANT)).collect::<Vec<Word>>().leak();
        (self.slots, self.thunks) = words.split_at(size);
        self.table.thunks.set(RawWord(self.thunks.as_ptr().cast()), Ordering::Release);
        self.table.slots.set(RawWord(self.slots.as_ptr().cast()), Ordering::Release);
    }
}
