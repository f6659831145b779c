//! One compiled copy of the standard sort. Each use of `sort_by` would add its own to every user's
//! build, and no cached call sorts anything.

use core::cmp::Ordering;
use std::vec::Vec;

/// A stable sort.
pub fn sort<T>(items: &mut Vec<T>, compare: impl Fn(&T, &T) -> Ordering) {
    let order = order(items.len(), &|one, other| compare(&items[one], &items[other]));
    let mut unplaced = Vec::new();
    for item in items.drain(..) {
        unplaced.push(Some(item));
    }
    for position in order {
        items.extend(unplaced[position].take());
    }
}

fn order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut positions: Vec<usize> = (0..count).collect();
    positions.sort_by(|&one, &other| compare(one, other));
    positions
}
