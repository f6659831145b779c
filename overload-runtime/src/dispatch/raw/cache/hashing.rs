//! Multiply-shift hashing, with a search for a multiplier that gives each entry a slot of its own.
//!
//! The lowest bits of a multiplier are also the shift that leaves as many bits of the product as index
//! the slots. That saves a hit one load.
//!
//! Trusted: [`home_slot`] is at most [`last_slot`], and a table is read up to there.

use crate::dispatch::raw::erased::pointers::Key;
use core::mem;

pub const FIRST_MULTIPLIER: usize = 0x9E37_79B9_7F4A_7C15_u64 as usize;
/// Up to this many entries, every collision starts a search for a better multiplier.
pub const SMALL_TABLE: usize = 64;

#[inline]
pub fn combine(keys: impl Iterator<Item = Key>) -> usize {
    keys.fold(0, |hash, key| hash.rotate_left(23) ^ key.0.to_number())
}

/// The first slot in which an entry with this hash is sought.
#[inline]
pub fn home_slot(hash: usize, multiplier: usize) -> usize {
    hash.wrapping_mul(multiplier).wrapping_shr(multiplier as u32)
}

/// The index of the last slot of a table with this multiplier.
#[inline]
pub fn last_slot(multiplier: usize) -> usize {
    usize::MAX.wrapping_shr(multiplier as u32)
}

/// `multiplier` with the shift for so many slots, which are a power of two, in its lowest bits.
pub const fn with_shift(multiplier: usize, slots: usize) -> usize {
    let shift_bits = usize::BITS as usize - 1;
    let shift = (usize::BITS - slots.ilog2()) as usize;
    (multiplier & !shift_bits) | shift
}

/// Tries some multipliers, from `first` on, for the fewest hashes that share a slot.
pub fn best_multiplier(hashes: &[usize], slots: usize, first: usize) -> usize {
    let tries = if hashes.len() <= SMALL_TABLE { 128 } else { 24 };
    let mut is_taken = std::vec![false; slots];
    let mut multiplier = with_shift(first, slots);
    let mut best = multiplier;
    let mut fewest_collisions = usize::MAX;
    for _ in 0..tries {
        is_taken.fill(false);
        let homes = hashes.iter().map(|hash| home_slot(*hash, multiplier));
        let collisions = homes.filter(|&home| mem::replace(&mut is_taken[home], true)).count();
        if collisions < fewest_collisions {
            best = multiplier;
            fewest_collisions = collisions;
        }
        if collisions == 0 {
            break;
        }
        multiplier = with_shift(multiplier.wrapping_mul(FIRST_MULTIPLIER).rotate_left(17), slots);
    }
    best
}
