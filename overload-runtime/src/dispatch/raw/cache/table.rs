//! The hash table from the keys of a call's arguments to its entry, which is read without a lock.
//!
//! A slot points to an immutable entry that carries its own keys and thunk. So whatever a reader sees
//! while the one writer empties, reorders or grows the table, it gets a right entry or a miss.
#![allow(unsafe_code)]

use super::cache_entry::{CacheEntry, Miss};
use super::hashing::{FIRST_MULTIPLIER, combine, home_slot, last_slot, with_shift};
use crate::dispatch::raw::erased::pointers::Key;
use crate::dispatch::raw::erased::raw_word::{FnPtr, RawWord};
use core::marker::PhantomData;
use core::ptr;
use core::sync::atomic::{AtomicPtr, Ordering};

/// An atomic word. The model checker's stands in for the real one in tests.
pub trait AtomicWord: Sync + 'static {
    fn new(value: RawWord) -> Self;
    fn get(&self, ordering: Ordering) -> RawWord;
    fn set(&self, value: RawWord, ordering: Ordering);
}

impl AtomicWord for AtomicPtr<()> {
    fn new(value: RawWord) -> Self {
        Self::new(value.0.cast_mut())
    }

    #[inline]
    fn get(&self, ordering: Ordering) -> RawWord {
        RawWord(self.load(ordering))
    }

    fn set(&self, value: RawWord, ordering: Ordering) {
        self.store(value.0.cast_mut(), ordering);
    }
}

pub(super) const VACANT: RawWord = CacheEntry::<()>::VACANT.to_word();

/// The slots of every table that nothing has been written to.
static NO_SLOTS: [AtomicPtr<()>; 2] = [const { AtomicPtr::new(VACANT.0.cast_mut()) }; 2];

pub struct Table<Detail, Word: AtomicWord = AtomicPtr<()>> {
    /// Its shift only ever falls, and does so after the arrays have grown.
    pub(super) multiplier: Word,
    pub(super) slots: Word,
    /// A copy of each slot's thunk, from which the processor knows the address of the call one load
    /// sooner. The two are written apart, so a reader compares them. None is null.
    pub(super) thunks: Word,
    /// Counts how often the table has been emptied.
    pub(super) generation: Word,
    contents: PhantomData<(&'static [Word], CacheEntry<Detail>)>,
}

impl<Detail> Table<Detail> {
    pub const fn new() -> Self {
        let multiplier = with_shift(FIRST_MULTIPLIER, 2);
        Self {
            multiplier: AtomicPtr::new(ptr::without_provenance_mut(multiplier)),
            slots: AtomicPtr::new(NO_SLOTS.as_ptr().cast_mut().cast()),
            thunks: AtomicPtr::new(NO_SLOTS.as_ptr().cast_mut().cast()),
            generation: AtomicPtr::new(ptr::null_mut()),
            contents: PhantomData,
        }
    }
}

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
    pub(super) fn entries(&self) -> impl Iterator<Item = CacheEntry<Detail>> {
        let (multiplier, slots) = self.multiplier_and_slots();
        // SAFETY: as in `probe`.
        let read = move |index: usize| unsafe {
            CacheEntry::from_word((*slots.add(index)).get(Ordering::Relaxed))
        };
        (0..=last_slot(multiplier)).map(read).filter(|entry| entry.to_word() != VACANT)
    }

    /// An entry that is found after this was read is the right one for as long as this stays the same.
    #[inline]
    pub fn generation(&self) -> usize {
        self.generation.get(Ordering::Acquire).to_number()
    }

    #[inline]
    pub(super) fn multiplier_and_slots(&self) -> (usize, *const Word) {
        // In this order: slots at least as new as the shift are large enough for it.
        let multiplier = self.multiplier.get(Ordering::Acquire).to_number();
        (multiplier, self.slots.get(Ordering::Acquire).0.cast())
    }
}

#[cfg(test)]
mod tests;
