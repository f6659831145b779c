//! The second step of planning: drops the applicable methods that cannot win, and orders the rest.

use super::applicable::{Applicable, promoted_methods};
use super::choice::{CandidateInfo, CandidateSet, RankGroups};
use super::promotion::Narrowness;
use super::specificity::{Specificity, compare_by_path, rank_alike};
use crate::dispatch::hierarchy::{reorder, sort};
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
    drop_repeats(&mut candidates);
    drop_sure_losers(specificity, &mut candidates);

    // Each candidate goes before those that it beats, and otherwise they keep their order.
    let order = group(specificity, &candidates).topological_order();
    reorder(&mut candidates, order);
    let infos = candidates.iter().map(candidate_info).collect();
    let ranking = CandidateSet::new(infos, group(specificity, &candidates));
    Ranked { candidates, ranking }
}

/// Drops the candidates whose index `keeps` refuses. All the filters here go through this, as each
/// other use of `retain` would add a copy of that to every user's binary.
#[inline(never)]
fn retain(candidates: &mut Vec<Applicable>, keeps: &dyn Fn(&[Applicable], usize) -> bool) {
    let verdicts: Vec<bool> = (0..candidates.len()).map(|index| keeps(candidates, index)).collect();
    let mut verdicts = verdicts.iter();
    candidates.retain(|_| verdicts.next() == Some(&true));
}

/// A list can name one type twice, and its function would then tie with itself. Sorting has put such
/// candidates next to each other.
fn drop_repeats(candidates: &mut Vec<Applicable>) {
    retain(candidates, &|all, index| {
        let Some(before) = all[..index].last() else { return true };
        let method = all[index].method;
        let is_repeat = method.is_same_function(before.method)
            && method.is_swapped == before.method.is_swapped
            && method.has_same_classes(before.method)
            && all[index].converts_like(before);
        !is_repeat
    });
}

/// Drops each candidate that needs more conversions than one which always applies.
fn drop_needless_conversions(candidates: &mut Vec<Applicable>) {
    let unconditional = candidates.iter().filter(|candidate| !candidate.is_conditional());
    if let Some(fewest) = unconditional.map(Applicable::conversion_count).min() {
        retain(candidates, &|all, index| all[index].conversion_count() <= fewest);
    }
}

/// A candidate that an unconditional one beats cannot win, and is dropped. It is kept if it beats one
/// that still can: `beats` is not transitive, so dropping it could let that one win.
fn drop_sure_losers(specificity: Specificity, candidates: &mut Vec<Applicable>) {
    let groups = group(specificity, candidates);
    let mut can_win = vec![true; groups.all.len()];
    for group in &groups.all {
        if !candidates[group.members[0]].is_conditional() {
            for loser in &group.beats {
                can_win[*loser] = false;
            }
        }
    }
    retain(candidates, &|_, index| {
        let group = groups.group_of_item[index];
        can_win[group] || groups.all[group].beats.iter().any(|loser| can_win[*loser])
    });
}

/// Specificity compares only candidates that convert alike, as others get different arguments.
/// Under `promote`, the narrower of two converted candidates beats the other.
fn group(specificity: Specificity, candidates: &[Applicable]) -> RankGroups {
    let narrowness = Narrowness::among(specificity, &promoted_methods(candidates));
    let are_alike = |one: usize, other: usize| {
        candidates[one].converts_like(&candidates[other])
            && rank_alike(candidates[one].method, candidates[other].method)
    };
    let beats = |one: usize, other: usize| {
        let first = &candidates[one];
        let second = &candidates[other];
        if first.is_promoted() && second.is_promoted() {
            if !first.method.has_same_classes(second.method) {
                return narrowness.is_narrower(first.method, second.method);
            }
            // An accessor may give one of them a class that the other converts to.
            if !first.converts_like(second) {
                return first.chains.iter().flatten().count()
                    < second.chains.iter().flatten().count();
            }
        }
        first.converts_like(second) && specificity.beats(first.method, second.method)
    };
    RankGroups::new(candidates.len(), &are_alike, &beats)
}

fn candidate_info(candidate: &Applicable) -> CandidateInfo {
    CandidateInfo {
        is_conditional: candidate.is_conditional(),
        precedence: candidate.method.precedence,
        conversion_count: candidate.conversion_count(),
        function: candidate.method.function,
        is_swapped: candidate.method.is_swapped,
    }
}
