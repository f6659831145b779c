//! One compiled copy of the standard sort.
//!
//! Each use of `sort_by` would add a copy of its own to every user's build. So this sorts indices,
//! through a `dyn Fn`. That is slower, but no cached call sorts anything.

use core::cmp::Ordering;
use std::vec::Vec;

/// A stable sort.
pub fn sort<T>(items: &mut Vec<T>, compare: impl Fn(&T, &T) -> Ordering) {
    let order = sorted_indices(items.len(), &|one, other| compare(&items[one], &items[other]));
    let mut unplaced = Vec::new();
    for item in items.drain(..) {
        unplaced.push(Some(item));
    }
    for index in order {
        items.push(unplaced[index].take().expect("each index comes once"));
    }
}

fn sorted_indices(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..count).collect();
    indices.sort_by(|&one, &other| compare(one, other));
    indices
}
