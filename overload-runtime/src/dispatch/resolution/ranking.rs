//! The second step of planning: drops the applicable methods that cannot win, and orders the rest.

use super::applicable::Applicable;
use super::candidate_set::{CandidateInfo, CandidateSet};
use super::rank_groups::RankGroups;
use super::specificity::{Specificity, compare_by_path, rank_alike};
use crate::dispatch::hierarchy::sort;
use std::vec;
use std::vec::Vec;

/// The methods that take part in a choice.
pub struct Ranked {
    /// In the order that their guards are asked.
    pub candidates: Vec<Applicable>,
    /// Chooses among `candidates`, which it knows by their indices.
    pub ranking: CandidateSet,
}

pub fn rank(specificity: Specificity, mut candidates: Vec<Applicable>) -> Ranked {
    drop_needless_conversions(&mut candidates);
    sort(&mut candidates, |one, other| {
        let fewer_conversions_first = one.conversion_count().cmp(&other.conversion_count());
        let higher_precedence_first = other.method.precedence.cmp(&one.method.precedence);
        fewer_conversions_first
            .then(higher_precedence_first)
            .then_with(|| compare_by_path(one.method, other.method))
    });
    // A list can name one type twice, and its function would then tie with itself.
    candidates.dedup_by(|one, other| {
        one.method.is_same_function(other.method)
            && one.method.is_swapped == other.method.is_swapped
            && one.method.has_same_classes(other.method)
    });
    drop_sure_losers(specificity, &mut candidates);

    let candidates = most_specific_first(specificity, candidates);
    let ranking = CandidateSet {
        candidates: candidates.iter().map(candidate_info).collect(),
        groups: group(specificity, &candidates),
    };
    Ranked { candidates, ranking }
}

/// Drops each candidate that needs more conversions than one without a guard, which always applies.
fn drop_needless_conversions(candidates: &mut Vec<Applicable>) {
    let unguarded = candidates.iter().filter(|candidate| !candidate.method.is_guarded());
    if let Some(fewest) = unguarded.map(Applicable::conversion_count).min() {
        candidates.retain(|candidate| candidate.conversion_count() <= fewest);
    }
}

/// A candidate that an unguarded one beats cannot win, and is dropped. It is kept if it beats one
/// that still can: `beats` is not transitive, so dropping it could let that one win.
fn drop_sure_losers(specificity: Specificity, candidates: &mut Vec<Applicable>) {
    let groups = group(specificity, candidates);
    let mut can_win = vec![true; groups.all.len()];
    for group in &groups.all {
        if !candidates[group.members[0]].method.is_guarded() {
            for loser in &group.beats {
                can_win[*loser] = false;
            }
        }
    }
    let mut index = 0;
    candidates.retain(|_| {
        let group = groups.group_of_item[index];
        index += 1;
        can_win[group] || groups.all[group].beats.iter().any(|loser| can_win[*loser])
    });
}

/// Puts each candidate before those that it beats, and otherwise keeps their order.
fn most_specific_first(specificity: Specificity, candidates: Vec<Applicable>) -> Vec<Applicable> {
    let order = group(specificity, &candidates).topological_order();
    let mut unplaced: Vec<Option<Applicable>> = candidates.into_iter().map(Some).collect();
    order.iter().filter_map(|index| unplaced[*index].take()).collect()
}

/// Specificity compares only candidates that convert alike, as others get different arguments.
fn group(specificity: Specificity, candidates: &[Applicable]) -> RankGroups {
    let are_alike = |one: usize, other: usize| {
        candidates[one].converts_like(&candidates[other])
            && rank_alike(candidates[one].method, candidates[other].method)
    };
    let beats = |one: usize, other: usize| {
        candidates[one].converts_like(&candidates[other])
            && specificity.beats(candidates[one].method, candidates[other].method)
    };
    RankGroups::new(candidates.len(), &are_alike, &beats)
}

fn candidate_info(candidate: &Applicable) -> CandidateInfo {
    CandidateInfo {
        is_guarded: candidate.method.is_guarded(),
        precedence: candidate.method.precedence,
        conversion_count: candidate.conversion_count(),
        function: candidate.method.function,
        is_swapped: candidate.method.is_swapped,
    }
}
