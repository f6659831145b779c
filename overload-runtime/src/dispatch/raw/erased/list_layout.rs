//! Where the dispatched arguments lie in a list of nested pairs.
//!
//! Trusted: `offsets`, `carries_owner` and [`Layout::find`] agree with the fields that a layout is built of.

use super::fat_ptr::FatPtr;
use super::ownership::ErasedPtr;
use super::pointers::{DataPtr, Key};

/// Describes a pair of one argument and the rest of the list.
pub struct Layout {
    /// Absent if the argument is not dispatched.
    pub(crate) first: Option<Field>,
    /// The offset and the layout of the rest.
    pub(crate) rest: Option<(usize, &'static Layout)>,
    /// The offsets of the first two carriers in the whole list, which spare most calls a search.
    pub(crate) offsets: [usize; 2],
    /// Whether the first carrier in the list is a whole `ErasedPtr`.
    pub(crate) carries_owner: bool,
}

/// The carrier of the dispatched argument number `at`.
pub(crate) struct Field {
    pub at: usize,
    pub offset: usize,
    pub key: unsafe fn(FatPtr) -> Key,
    pub read: unsafe fn(DataPtr) -> ErasedPtr,
    pub write: unsafe fn(DataPtr, ErasedPtr),
}

impl Layout {
    pub(crate) const EMPTY: Self =
        Self { first: None, rest: None, offsets: [0; 2], carries_owner: false };

    /// That of an argument which is not dispatched, before `rest` at `offset`.
    pub(crate) const fn before(offset: usize, rest: &'static Self) -> Self {
        let offsets = [offset + rest.offsets[0], offset + rest.offsets[1]];
        Self { first: None, rest: Some((offset, rest)), offsets, carries_owner: rest.carries_owner }
    }

    /// The same where that argument is dispatched, and has a carrier of `size` bytes.
    pub(crate) const fn with(mut self, first: Field, size: usize) -> Self {
        if first.at < self.offsets.len() {
            self.offsets[first.at] = first.offset;
        }
        Self { first: Some(first), carries_owner: size == size_of::<ErasedPtr>(), ..self }
    }

    /// The dispatched argument number `at`, and the offset of its carrier in the whole list.
    pub(crate) fn find(&self, at: usize) -> Option<(&Field, usize)> {
        let mut layout = self;
        let mut start = 0;
        loop {
            if let Some(field) = &layout.first
                && field.at == at
            {
                return Some((field, start + field.offset));
            }
            let (offset, rest) = layout.rest?;
            start += offset;
            layout = rest;
        }
    }
}
