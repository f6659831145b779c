//! The words that a cache entry is made of.
//!
//! Trusted: the vacant entry has every column, and only [`Column::for_answer`] marks an answer.

use crate::dispatch::raw::erased::pointers::{DataPtr, Key, Metadata};
use crate::dispatch::raw::erased::raw_word::RawWord;
use crate::dispatch::resolution::MAX_DISPATCHED;

// The words of an entry. A plain hit reads only from the thunk on. The last three repeat for each key.
pub(super) const DETAIL: usize = 0;
pub(super) const KEY_COUNT: usize = 1;
pub(super) const THUNK: usize = 2;
pub(super) const KEY: usize = 3;
pub(super) const OFFSET: usize = 4;
pub(super) const META: usize = 5;
pub(super) const STRIDE: usize = 3;

pub(super) static VACANT_WORDS: [RawWord; KEY + STRIDE * MAX_DISPATCHED] =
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
