//! The hash table from the keys of a call's arguments to its entry, which is read without a lock.
//!
//! A slot points to an immutable entry that carries its own keys and thunk. So whatever a reader sees
//! while the one writer empties, reorders or grows the table, it gets a right entry or a miss.
//!
//! Trusted: the arrays of a new table reach every slot that its multiplier gives, and a reader loads the
//! multiplier before the slots.

mod reading;

use super::cache_entry::CacheEntry;
use super::hashing::{FIRST_MULTIPLIER, with_shift};
use crate::dispatch::raw::erased::raw_word::RawWord;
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
