//! Sorting methods into groups that rank alike.
//!
//! Thousands of guarded methods may share one signature. Comparing each with each would take
//! quadratic time, so only their groups are compared.

use core::cmp::Reverse;
use std::collections::BinaryHeap;
use std::vec::Vec;

/// A relation between two items, which are given by their indices.
type Relation<'a> = &'a dyn Fn(usize, usize) -> bool;

/// Items that stand in the same relation to every other item. None of them beats another.
#[derive(Clone)]
pub struct Group {
    /// The indices of the items, rising.
    pub members: Vec<usize>,
    /// The indices of the groups that each member beats.
    pub beats: Vec<usize>,
}

#[derive(Clone, Default)]
pub struct Groups {
    pub all: Vec<Group>,
    /// For each item, the index of its group.
    pub of_item: Vec<usize>,
}

impl Groups {
    /// Groups `count` items.
    pub fn new(count: usize, rank_alike: Relation, beats: Relation) -> Self {
        let mut all: Vec<Group> = Vec::new();
        let mut of_item = Vec::with_capacity(count);
        for item in 0..count {
            let known = all.iter().rposition(|group| rank_alike(group.members[0], item));
            let group = known.unwrap_or_else(|| {
                all.push(Group { members: Vec::new(), beats: Vec::new() });
                all.len() - 1
            });
            all[group].members.push(item);
            of_item.push(group);
        }
        for winner in 0..all.len() {
            let first = |group: usize| all[group].members[0];
            let is_beaten = |loser: &usize| *loser != winner && beats(first(winner), first(*loser));
            let beaten = (0..all.len()).filter(is_beaten).collect();
            all[winner].beats = beaten;
        }
        Self { all, of_item }
    }

    /// The items in a topological order: each after those that beat it, and otherwise by index.
    pub fn in_order(&self) -> Vec<usize> {
        let mut winners_left = std::vec![0_usize; self.all.len()];
        for loser in self.all.iter().flat_map(|group| &group.beats) {
            winners_left[*loser] += 1;
        }
        let mut ready = BinaryHeap::new();
        for (item, group) in self.of_item.iter().enumerate() {
            if winners_left[*group] == 0 {
                ready.push(Reverse(item));
            }
        }
        let mut order = Vec::with_capacity(self.of_item.len());
        while let Some(Reverse(item)) = ready.pop() {
            order.push(item);
            let group = &self.all[self.of_item[item]];
            if group.members.last() != Some(&item) {
                continue;
            }
            for &loser in &group.beats {
                winners_left[loser] -= 1;
                if winners_left[loser] == 0 {
                    self.all[loser].members.iter().for_each(|member| ready.push(Reverse(*member)));
                }
            }
        }
        order
    }
}
