//! The cache from the keys of a call's arguments to its step, read without a lock.
//!
//! A slot points to an immutable step that carries its own key and thunk. So whatever a reader sees
//! while the one writer empties, reorders or grows the table, it gets a right step or a miss.

use super::call_target::CacheEntry;
use crate::dispatch::raw::erased::fat_ptr::Word;
use core::marker::PhantomData;
use core::ptr;
use core::sync::atomic::{AtomicPtr, Ordering};
use std::vec::Vec;

/// An atomic word. The model checker's stands in for the real one in tests.
pub trait Cell: Sync + 'static {
    fn new(value: Word) -> Self;
    fn get(&self, ordering: Ordering) -> Word;
    fn set(&self, value: Word, ordering: Ordering);
}

impl Cell for AtomicPtr<()> {
    fn new(value: Word) -> Self {
        Self::new(value.0.cast_mut())
    }

    #[inline]
    fn get(&self, ordering: Ordering) -> Word {
        Word(self.load(ordering))
    }

    fn set(&self, value: Word, ordering: Ordering) {
        self.store(value.0.cast_mut(), ordering);
    }
}

const FIRST_MULTIPLIER: usize = 0x9E37_79B9_7F4A_7C15_u64 as usize;
const FEWEST_SLOTS: usize = 16;
/// At least this many slots for each step keep collisions rare.
const SLOTS_PER_STEP: usize = 3;
/// Up to this many steps, every collision starts a search for a better multiplier.
const SMALL: usize = 64;

const VACANT: Word = CacheEntry::<()>::VACANT.word();

static NO_SLOTS: [AtomicPtr<()>; 2] = [const { AtomicPtr::new(VACANT.0.cast_mut()) }; 2];

pub struct Table<Detail, C: Cell = AtomicPtr<()>> {
    /// Its lowest bits are also the shift that leaves as many bits of a hash as index the slots,
    /// which saves a hit one load. The shift only ever falls, and does so after the arrays have grown.
    multiplier: C,
    slots: C,
    /// A copy of each slot's thunk, from which the processor knows the target of the call one load
    /// sooner. The two are written apart, so a reader compares them.
    thunks: C,
    /// Counts how often the table has been emptied.
    generation: C,
    of_cells: PhantomData<(&'static [C], CacheEntry<Detail>)>,
}

impl<Detail> Table<Detail> {
    pub const fn new() -> Self {
        Self {
            multiplier: AtomicPtr::new(ptr::without_provenance_mut(for_slots(FIRST_MULTIPLIER, 2))),
            slots: AtomicPtr::new(NO_SLOTS.as_ptr().cast_mut().cast()),
            thunks: AtomicPtr::new(NO_SLOTS.as_ptr().cast_mut().cast()),
            generation: AtomicPtr::new(ptr::null_mut()),
            of_cells: PhantomData,
        }
    }
}

#[inline]
fn combine(keys: impl Iterator<Item = Word>) -> usize {
    keys.fold(0, |hash, key| hash.rotate_left(23) ^ key.address())
}

#[inline]
fn home(hash: usize, multiplier: usize) -> usize {
    hash.wrapping_mul(multiplier).wrapping_shr(multiplier as u32)
}

/// `multiplier` with the shift for so many slots in its lowest bits.
const fn for_slots(multiplier: usize, slots: usize) -> usize {
    multiplier & !(usize::BITS as usize - 1) | (usize::BITS - slots.ilog2()) as usize
}

impl<Detail, C: Cell> Table<Detail, C> {
    /// Looks in the one slot where the step should be, and gives its thunk too. Every step has `count` keys.
    #[inline]
    pub fn probe(
        &self,
        count: usize,
        key: impl Fn(usize) -> Word,
    ) -> Option<(Word, CacheEntry<Detail>)> {
        let (slots, _, home) = self.locate(combine((0..count).map(&key)));
        let thunk = Self::read(self.thunks.get(Ordering::Acquire).0.cast(), home);
        let step = CacheEntry::from_word(Self::read(slots, home));
        let has_keys = (0..count).all(|position| step.key(position) == key(position));
        (has_keys && step.thunk() == thunk).then_some((thunk, step))
    }

    /// `cells` was read after the shift that gave `index`, or the last index.
    #[inline]
    fn read(cells: *const C, index: usize) -> Word {
        // SAFETY: so the index is within the cells, which are never freed.
        unsafe { &*cells.add(index) }.get(Ordering::Acquire)
    }

    /// A step that is found after this was read is the right one for as long as this stays the same.
    #[inline]
    pub fn generation(&self) -> Word {
        self.generation.get(Ordering::Acquire)
    }

    /// Looks in every slot where the step can be.
    pub fn search(&self, keys: &[Word]) -> Option<CacheEntry<Detail>> {
        let (slots, last, home) = self.locate(combine(keys.iter().copied()));
        let run = (0..=last)
            .map(|distance| CacheEntry::from_word(Self::read(slots, (home + distance) & last)));
        run.take_while(|step| step.word() != VACANT)
            .find(|step| step.keys().eq(keys.iter().copied()))
    }

    /// The slots, the last index that is sure to be within them, and the home of `hash`.
    #[inline]
    fn locate(&self, hash: usize) -> (*const C, usize, usize) {
        // In this order: slots at least as new as the shift are large enough for it.
        let multiplier = self.multiplier.get(Ordering::Acquire).address();
        let slots = self.slots.get(Ordering::Acquire).0.cast();
        (slots, usize::MAX.wrapping_shr(multiplier as u32), home(hash, multiplier))
    }
}

/// The one writer of a table.
pub struct Writer<Detail: 'static, C: Cell = AtomicPtr<()>> {
    table: &'static Table<Detail, C>,
    slots: &'static [C],
    thunks: &'static [C],
    /// Never freed, as a reader may be in them. Together they are smaller than `slots`.
    outgrown: Vec<&'static [C]>,
    len: usize,
    len_when_arranged: usize,
}

impl<Detail, C: Cell> Writer<Detail, C> {
    pub fn new(table: &'static Table<Detail, C>) -> Self {
        Self { table, slots: &[], thunks: &[], outgrown: Vec::new(), len: 0, len_when_arranged: 0 }
    }

    /// Adds a step whose keys are not in the table.
    pub fn insert(&mut self, step: CacheEntry<Detail>) {
        self.len += 1;
        let is_full = self.len * SLOTS_PER_STEP > self.slots.len();
        // Rearranging after each eighth of growth keeps the cost of a step constant.
        let is_due = self.len <= SMALL || self.len > self.len_when_arranged / 8 * 9;
        if is_full || (is_due && !self.is_vacant(self.home(step))) {
            self.rearrange(step);
        } else {
            self.place(step);
        }
    }

    /// Once this returns, no later call finds a step that was in the table.
    pub fn clear(&mut self) {
        if self.len > 0 {
            self.vacate();
            let next = self.table.generation().address().wrapping_add(1);
            self.table.generation.set(Word::number(next), Ordering::Release);
            (self.len, self.len_when_arranged) = (0, 0);
        }
    }

    fn vacate(&self) {
        self.slots.iter().for_each(|slot| slot.set(VACANT, Ordering::Release));
    }

    fn is_vacant(&self, index: usize) -> bool {
        self.slots[index].get(Ordering::Relaxed) == VACANT
    }

    fn home(&self, step: CacheEntry<Detail>) -> usize {
        self.table.locate(combine(step.keys())).2
    }

    fn place(&self, step: CacheEntry<Detail>) {
        let mut index = self.home(step);
        while !self.is_vacant(index) {
            index = (index + 1) % self.slots.len();
        }
        self.thunks[index].set(step.thunk(), Ordering::Relaxed);
        self.slots[index].set(step.word(), Ordering::Release);
    }

    fn rearrange(&mut self, new: CacheEntry<Detail>) {
        let present = self.slots.iter().map(|slot| slot.get(Ordering::Relaxed));
        let present = present.filter(|step| *step != VACANT).map(CacheEntry::from_word);
        let steps: Vec<CacheEntry<Detail>> = present.chain([new]).collect();

        let size = (steps.len() * SLOTS_PER_STEP).next_power_of_two().max(FEWEST_SLOTS);
        if size > self.slots.len() {
            self.grow(size);
        } else {
            self.vacate();
        }
        let hashes: Vec<usize> = steps.iter().map(|step| combine(step.keys())).collect();
        let present = self.table.multiplier.get(Ordering::Relaxed).address();
        let multiplier = best_multiplier(&hashes, self.slots.len(), present);
        self.table.multiplier.set(Word::number(multiplier), Ordering::Release);
        steps.iter().for_each(|step| self.place(*step));
        self.len_when_arranged = self.len;
    }

    fn grow(&mut self, size: usize) {
        self.outgrown.push(self.slots);
        let cells = (0..2 * size).map(|_| C::new(VACANT)).collect::<Vec<C>>().leak();
        (self.slots, self.thunks) = cells.split_at(size);
        self.table.thunks.set(Word(self.thunks.as_ptr().cast()), Ordering::Release);
        self.table.slots.set(Word(self.slots.as_ptr().cast()), Ordering::Release);
    }
}

/// Tries some multipliers, from `first` on, for the fewest hashes that share a slot.
fn best_multiplier(hashes: &[usize], slots: usize, first: usize) -> usize {
    let first = for_slots(first, slots);
    let mut taken = std::vec![false; slots];
    let (mut best, mut fewest, mut multiplier) = (first, usize::MAX, first);
    for _ in 0..if hashes.len() <= SMALL { 128 } else { 24 } {
        taken.fill(false);
        let homes = hashes.iter().map(|hash| home(*hash, multiplier));
        let shared = homes.filter(|&home| core::mem::replace(&mut taken[home], true)).count();
        if shared < fewest {
            (best, fewest) = (multiplier, shared);
        }
        if shared == 0 {
            break;
        }
        multiplier = for_slots(multiplier.wrapping_mul(FIRST_MULTIPLIER).rotate_left(17), slots);
    }
    best
}

#[cfg(test)]
mod tests;
