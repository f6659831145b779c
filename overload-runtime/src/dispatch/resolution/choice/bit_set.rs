//! A set of small numbers. A call in which two rivals apply makes one, so it must seldom allocate.

use std::vec::Vec;

/// The numbers below this need no allocation.
const INLINE_BITS: usize = u128::BITS as usize;

#[derive(Default)]
pub struct BitSet {
    inline: u128,
    /// For the numbers from `INLINE_BITS` on.
    overflow: Vec<bool>,
}

impl BitSet {
    #[inline]
    pub fn contains(&self, number: usize) -> bool {
        match number.checked_sub(INLINE_BITS) {
            None => (self.inline >> number) & 1 == 1,
            Some(index) => self.overflow.get(index) == Some(&true),
        }
    }

    #[inline]
    pub fn insert(&mut self, number: usize) {
        match number.checked_sub(INLINE_BITS) {
            None => self.inline |= 1 << number,
            Some(index) => self.insert_in_overflow(index),
        }
    }

    fn insert_in_overflow(&mut self, index: usize) {
        if index >= self.overflow.len() {
            self.overflow.resize(index + 1, false);
        }
        self.overflow[index] = true;
    }
}
