//! Finding entries in a table's slots.
#![allow(unsafe_code)]

use super::{AtomicWord, Table, VACANT};
use crate::dispatch::raw::cache::cache_entry::{CacheEntry, Miss};
use crate::dispatch::raw::cache::hashing::{combine, home_slot, last_slot};
use crate::dispatch::raw::erased::pointers::Key;
use crate::dispatch::raw::erased::raw_word::FnPtr;
use core::sync::atomic::Ordering;

impl<Detail, Word: AtomicWord> Table<Detail, Word> {
    /// Looks in the one slot where the entry should be, and gives its thunk too. An entry without a
    /// thunk is a miss.
    ///
    /// # Safety
    /// Every entry has `count` keys, and that is at most `MAX_DISPATCHED`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub unsafe fn probe(
        &self,
        count: usize,
        key_at: impl Fn(usize) -> Key,
    ) -> Result<(FnPtr, CacheEntry<Detail>), Miss<Detail>> {
        let (multiplier, slots) = self.multiplier_and_slots();
        let home = home_slot(combine((0..count).map(&key_at)), multiplier);
        let thunks = self.thunks.get(Ordering::Acquire).0.cast::<Word>();
        // SAFETY: both arrays were read after the multiplier, so they reach `home`, and they are never
        // freed. A slot holds an entry, for whose keys the caller vouches.
        unsafe {
            let thunk = FnPtr((*thunks.add(home)).get(Ordering::Acquire));
            let entry = CacheEntry::from_word((*slots.add(home)).get(Ordering::Acquire));
            if !entry.has_keys(count, key_at) {
                return Err(Miss::NO_ENTRY);
            }
            if entry.thunk() == thunk { Ok((thunk, entry)) } else { Err(Miss::at(entry)) }
        }
    }

    /// Looks in every slot where the entry can be.
    pub fn search(&self, keys: &[Key]) -> Option<CacheEntry<Detail>> {
        let (multiplier, slots) = self.multiplier_and_slots();
        let home = home_slot(combine(keys.iter().copied()), multiplier);
        let last = last_slot(multiplier);
        // SAFETY: as in `probe`. The mask keeps the index within the slots.
        let read = |distance: usize| unsafe {
            CacheEntry::from_word((*slots.add((home + distance) & last)).get(Ordering::Acquire))
        };
        let mut occupied = (0..=last).map(read).take_while(|entry| entry.to_word() != VACANT);
        occupied.find(|entry| entry.keys().eq(keys.iter().copied()))
    }

    /// Every entry, provided that the caller is the writer.
    pub(in crate::dispatch::raw::cache) fn entries(
        &self,
    ) -> impl Iterator<Item = CacheEntry<Detail>> {
        let (multiplier, slots) = self.multiplier_and_slots();
        // SAFETY: as in `probe`.
        let read = move |index: usize| unsafe {
            CacheEntry::from_word((*slots.add(index)).get(Ordering::Relaxed))
        };
        (0..=last_slot(multiplier)).map(read).filter(|entry| entry.to_word() != VACANT)
    }
}
