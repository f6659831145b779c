//! One small sort for all of dispatch.
//!
//! Each use of std's `sort_by` would add 9 kB to a user's binary. So this sorts indices, through a
//! `dyn Fn`. That is slower, but no cached call sorts anything.

use core::cmp::Ordering;
use std::vec::Vec;

/// A stable sort.
pub fn sort<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let order = sorted_indices(items.len(), &|one, other| compare(&items[one], &items[other]));
    reorder(items, order);
}

/// Moves the item at `order[index]` to `index`. `order` has each index once.
pub fn reorder<T>(items: &mut [T], mut order: Vec<usize>) {
    assert!(order.len() == items.len());
    for start in 0..order.len() {
        // The item from `start` moves along its cycle, and each swap puts another in its place.
        let mut index = start;
        while order[index] != start {
            let source = order[index];
            items.swap(index, source);
            order[index] = index;
            index = source;
        }
        order[index] = index;
    }
}

/// The indices below `count`, sorted stably. Not inlined, or each `sort` would have its own copy.
#[inline(never)]
pub fn sorted_indices(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..count).collect();
    merge_sort(&mut indices, &mut Vec::new(), compare);
    indices
}

fn merge_sort(
    indices: &mut [usize],
    first_half: &mut Vec<usize>,
    compare: &dyn Fn(usize, usize) -> Ordering,
) {
    let middle = indices.len() / 2;
    if middle == 0 {
        return;
    }
    merge_sort(&mut indices[..middle], first_half, compare);
    merge_sort(&mut indices[middle..], first_half, compare);
    // With this test, a list that is sorted already takes linear time.
    if compare(indices[middle - 1], indices[middle]).is_le() {
        return;
    }
    first_half.clear();
    first_half.extend_from_slice(&indices[..middle]);
    let mut written = 0;
    let mut second = middle;
    for &first in first_half.iter() {
        while second < indices.len() && compare(indices[second], first).is_lt() {
            indices[written] = indices[second];
            written += 1;
            second += 1;
        }
        indices[written] = first;
        written += 1;
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    #[test]
    fn it_sorts_as_the_stable_sort_of_std_does() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in 0..100 {
            let mut ours: Vec<(u8, usize)> = (0..length).map(|at| (random.u8(..9), at)).collect();
            let mut theirs = ours.clone();
            super::sort(&mut ours, |one, other| one.0.cmp(&other.0));
            theirs.sort_by_key(|item| item.0);
            assert_eq!(ours, theirs);
        }
    }
}
