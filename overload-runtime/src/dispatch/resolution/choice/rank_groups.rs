//! Sorts methods into groups that rank alike, and records which group beats which.
//!
//! Thousands of guarded methods may share one signature. Comparing each with each would take
//! quadratic time, so only their groups are compared.

use core::cmp::Reverse;
use std::collections::BinaryHeap;
use std::vec;
use std::vec::Vec;

/// A relation between two items, which are given by their indices.
type Relation<'a> = &'a dyn Fn(usize, usize) -> bool;

/// Items that stand in the same relation to every other item. None of them beats another.
#[derive(Clone)]
pub struct RankGroup {
    /// The indices of the items, rising. Never empty.
    pub members: Vec<usize>,
    /// The indices of the groups that each member beats.
    pub beats: Vec<usize>,
}

#[derive(Clone, Default)]
pub struct RankGroups {
    pub all: Vec<RankGroup>,
    /// For each item, the index of its group.
    pub group_of_item: Vec<usize>,
}

impl RankGroups {
    /// Groups the items `0..count`.
    pub fn new(count: usize, rank_alike: Relation, beats: Relation) -> Self {
        let mut all: Vec<RankGroup> = Vec::new();
        let mut group_of_item = Vec::with_capacity(count);
        for item in 0..count {
            let existing = all.iter().rposition(|group| rank_alike(group.members[0], item));
            group_of_item.push(existing.unwrap_or(all.len()));
            match existing {
                Some(group) => all[group].members.push(item),
                None => all.push(RankGroup { members: vec![item], beats: Vec::new() }),
            }
        }
        for winner in 0..all.len() {
            for loser in 0..all.len() {
                if loser != winner && beats(all[winner].members[0], all[loser].members[0]) {
                    all[winner].beats.push(loser);
                }
            }
        }
        Self { all, group_of_item }
    }

    /// The items, each after those that beat it, and otherwise by index. This is Kahn's algorithm,
    /// which leaves none out, as `beats` has no cycles.
    pub fn topological_order(&self) -> Vec<usize> {
        // For each group, how many of the groups that beat it are not yet wholly in the order.
        let mut winners_left = vec![0_usize; self.all.len()];
        for loser in self.all.iter().flat_map(|group| &group.beats) {
            winners_left[*loser] += 1;
        }
        let mut ready = BinaryHeap::new();
        for (item, group) in self.group_of_item.iter().enumerate() {
            if winners_left[*group] == 0 {
                ready.push(Reverse(item));
            }
        }

        let mut order = Vec::with_capacity(self.group_of_item.len());
        while let Some(Reverse(item)) = ready.pop() {
            order.push(item);
            let group = &self.all[self.group_of_item[item]];
            let completes_group = group.members.last() == Some(&item);
            if !completes_group {
                continue;
            }
            for &loser in &group.beats {
                winners_left[loser] -= 1;
                if winners_left[loser] == 0 {
                    for &member in &self.all[loser].members {
                        ready.push(Reverse(member));
                    }
                }
            }
        }
        order
    }
}
