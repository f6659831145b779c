//! What a table holds: keys, and the words that belong to them, in one allocation.
#![allow(unsafe_code)]

use crate::dispatch::hierarchy::DirectSet;
use crate::dispatch::raw::erased::pointers::{DataPtr, Key, Metadata};
use crate::dispatch::raw::erased::raw_word::{FnPtr, RawWord};
use crate::dispatch::resolution::MAX_DISPATCHED;
use core::marker::PhantomData;
use core::ptr;
use std::vec;

// The words of an entry. A plain hit reads only from the thunk on. The last three repeat for each key.
const DETAIL: usize = 0;
const KEY_COUNT: usize = 1;
const THUNK: usize = 2;
const KEY: usize = 3;
const OFFSET: usize = 4;
const META: usize = 5;
const STRIDE: usize = 3;

static VACANT_WORDS: [RawWord; KEY + STRIDE * MAX_DISPATCHED] =
    [RawWord::NULL; KEY + STRIDE * MAX_DISPATCHED];

/// What an entry has for one argument: its key, and where the method's parameter lies in it.
#[derive(Clone, Copy)]
pub struct Column {
    pub key: Key,
    pub offset: usize,
    pub meta: Metadata,
}

impl Column {
    /// No offset is this large.
    const ANSWER: usize = usize::MAX;

    /// That of a parameter which is the answer to the `Question` at this address.
    pub(crate) fn for_answer(key: Key, question: DataPtr) -> Self {
        Self { key, offset: Self::ANSWER, meta: Metadata::from_address(question) }
    }

    #[inline]
    pub(crate) fn is_for_answer(self) -> bool {
        self.offset == Self::ANSWER
    }
}

/// It is immutable, and never freed, as a call that is in flight may still read it.
#[repr(transparent)]
pub struct CacheEntry<Detail>(RawWord, PhantomData<fn() -> Detail>);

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

/// Every entry of one dispatcher. Equal ones are stored once, so emptying and refilling a table takes
/// no more memory.
#[derive(Default)]
pub struct CacheEntries(DirectSet<&'static [RawWord]>);

impl CacheEntries {
    pub(crate) fn add<Detail>(
        &mut self,
        detail: Option<&'static Detail>,
        thunk: Option<FnPtr>,
        columns: &[Column],
    ) -> CacheEntry<Detail> {
        self.add_words(DataPtr::new(detail.map_or(ptr::null(), ptr::from_ref)), thunk, columns)
    }

    /// An entry whose detail is of another type. Only code that knows that type may read it.
    pub(crate) fn add_without_thunk<Detail>(
        &mut self,
        detail: DataPtr,
        columns: &[Column],
    ) -> CacheEntry<Detail> {
        self.add_words(detail, None, columns)
    }

    fn add_words<Detail>(
        &mut self,
        detail: DataPtr,
        thunk: Option<FnPtr>,
        columns: &[Column],
    ) -> CacheEntry<Detail> {
        let mut words = vec![RawWord::NULL; KEY + STRIDE * columns.len()];
        words[DETAIL] = RawWord(detail.cast());
        words[KEY_COUNT] = RawWord::from_number(columns.len());
        words[THUNK] = thunk.map_or(RawWord::NULL, |thunk| thunk.0);
        for (at, column) in columns.iter().enumerate() {
            words[KEY + STRIDE * at] = column.key.0;
            words[OFFSET + STRIDE * at] = RawWord::from_number(column.offset);
            words[META + STRIDE * at] = column.meta.0;
        }
        let stored = self.0.get(&words[..]).copied().unwrap_or_else(|| {
            let stored = words.leak();
            self.0.insert(stored);
            stored
        });
        CacheEntry(RawWord(stored.as_ptr().cast()), PhantomData)
    }
}
