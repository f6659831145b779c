//! Making cache entries.
//!
//! Trusted: an entry has a column for each of its keys, and is never freed.

use super::cache_entry::CacheEntry;
use super::words::{Column, DETAIL, KEY, KEY_COUNT, META, OFFSET, STRIDE, THUNK};
use crate::dispatch::hierarchy::DirectSet;
use crate::dispatch::raw::erased::pointers::DataPtr;
use crate::dispatch::raw::erased::raw_word::{FnPtr, RawWord};
use core::marker::PhantomData;
use core::ptr;
use std::vec;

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
