//! What a table holds: keys, and the words that belong to them, in one allocation.
#![allow(unsafe_code)]

use super::words::{Column, DETAIL, KEY, KEY_COUNT, META, OFFSET, STRIDE, THUNK, VACANT_WORDS};
use crate::dispatch::raw::erased::pointers::{Key, Metadata};
use crate::dispatch::raw::erased::raw_word::{FnPtr, RawWord};
use core::marker::PhantomData;

/// It is immutable, and never freed, as a call that is in flight may still read it.
#[repr(transparent)]
pub struct CacheEntry<Detail>(pub(super) RawWord, pub(super) PhantomData<fn() -> Detail>);

impl<Detail> Clone for CacheEntry<Detail> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<Detail> Copy for CacheEntry<Detail> {}

impl<Detail> CacheEntry<Detail> {
    /// Fills the empty slots of a table. It has every column, and no call has its null keys.
    pub(crate) const VACANT: Self = Self(RawWord(VACANT_WORDS.as_ptr().cast()), PhantomData);

    /// # Safety
    /// `word` came from [`Self::to_word`] of an entry with this detail.
    #[inline]
    pub(crate) const unsafe fn from_word(word: RawWord) -> Self {
        Self(word, PhantomData)
    }

    #[inline]
    pub(crate) const fn to_word(self) -> RawWord {
        self.0
    }

    #[inline]
    pub(crate) fn has_thunk(self) -> bool {
        self.thunk() != FnPtr(RawWord::NULL)
    }

    /// # Safety
    /// The entry has a word at `index`.
    #[inline]
    unsafe fn read(self, index: usize) -> RawWord {
        // SAFETY: passed on to the caller.
        unsafe { *self.0.0.cast::<RawWord>().add(index) }
    }

    #[inline]
    pub(crate) fn detail<'a>(self) -> Option<&'a Detail> {
        // SAFETY: every entry has this word, and `CacheEntries::add` stored a `&'static Detail` or null.
        // Nobody reads that of `add_without_thunk` as a `Detail`.
        unsafe { self.read(DETAIL).0.cast::<Detail>().as_ref() }
    }

    /// It is null in an entry that is no call target.
    #[inline]
    pub(crate) fn thunk(self) -> FnPtr {
        // SAFETY: every entry has this word.
        FnPtr(unsafe { self.read(THUNK) })
    }

    /// # Safety
    /// The entry has a column for `position`.
    #[inline]
    pub(crate) unsafe fn column(self, position: usize) -> Column {
        let start = STRIDE * position;
        // SAFETY: passed on to the caller.
        unsafe {
            let key = Key(self.read(start + KEY));
            let offset = self.read(start + OFFSET).to_number();
            Column { key, offset, meta: Metadata(self.read(start + META)) }
        }
    }

    /// # Safety
    /// The entry has at least `count` columns.
    #[inline]
    pub(crate) unsafe fn has_keys(self, count: usize, key_at: impl Fn(usize) -> Key) -> bool {
        // SAFETY: passed on to the caller.
        (0..count).all(|at| Key(unsafe { self.read(KEY + STRIDE * at) }) == key_at(at))
    }

    pub(crate) fn keys(self) -> impl Iterator<Item = Key> {
        // SAFETY: every entry has this word.
        let count = unsafe { self.read(KEY_COUNT) }.to_number();
        // SAFETY: it has that many columns.
        (0..count).map(move |at| Key(unsafe { self.read(KEY + STRIDE * at) }))
    }
}

/// The entry that a miss has found for its keys, or null. With the vacant entry in place of null, each
/// hit would first load that address.
pub struct Miss<Detail>(CacheEntry<Detail>);

impl<Detail> Miss<Detail> {
    pub(crate) const NO_ENTRY: Self = Self(CacheEntry(RawWord::NULL, PhantomData));

    #[inline]
    pub(crate) fn at(entry: CacheEntry<Detail>) -> Self {
        Self(entry)
    }

    #[inline]
    pub(crate) fn entry(&self) -> CacheEntry<Detail> {
        if self.0.to_word() == RawWord::NULL { CacheEntry::VACANT } else { self.0 }
    }
}
