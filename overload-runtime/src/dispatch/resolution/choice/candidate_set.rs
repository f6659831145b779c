//! What is left of a choice once the types are known: which guards to ask, and in what order.
//!
//! A *candidate* is a primary method that the types allow. Here each is known by its index.
//! Its *guard* stands for all that it asks of the values: its `when`, and the accessors that it needs.

use super::bit_set::BitSet;
use super::rank_groups::RankGroups;
use crate::dispatch::hierarchy::sort;
use core::cmp::Ordering;
use std::vec::Vec;

/// What the choice needs to know of one candidate.
#[derive(Clone)]
pub struct CandidateInfo {
    /// Whether it has a guard or needs an accessor.
    pub is_conditional: bool,
    pub precedence: i32,
    /// How many conversions it needs, over all the arguments.
    pub conversion_count: usize,
    /// The `function` of its method.
    pub function: usize,
    pub is_swapped: bool,
}

impl CandidateInfo {
    /// Whether this is the swapped order of a symmetric function and `other` its written order.
    /// Those never tie: the written order runs.
    fn yields_to(&self, other: &Self) -> bool {
        self.is_swapped && !other.is_swapped && self.function == other.function
    }
}

#[derive(Clone, Default)]
pub struct CandidateSet {
    /// By rising number of conversions, and each before those that it beats.
    pub(super) candidates: Vec<CandidateInfo>,
    /// A candidate that applies rules out the groups that its own group beats.
    groups: RankGroups,
}

/// The result of a choice, with the indices of candidates.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// No candidate applies.
    NoneApplies,
    Winner(usize),
    Tie(Vec<usize>),
}

impl CandidateSet {
    pub fn new(candidates: Vec<CandidateInfo>, groups: RankGroups) -> Self {
        Self { candidates, groups }
    }

    /// Chooses a candidate. Asks each guard at most once, and only while its answer can change the
    /// verdict.
    pub fn decide(&self, guard_holds: &mut dyn FnMut(usize) -> bool) -> Verdict {
        let mut selection = Selection::new(self);
        for (index, candidate) in self.candidates.iter().enumerate() {
            // The fewest conversions win, and no later candidate needs fewer than this one.
            if let Some(best) = selection.best
                && self.candidates[best].conversion_count < candidate.conversion_count
            {
                break;
            }
            if !candidate.is_conditional
                || (selection.depends_on_guard(index) && guard_holds(index))
            {
                selection.accept(index);
            }
        }
        match selection.best {
            None => Verdict::NoneApplies,
            Some(best) if selection.tied.is_empty() => Verdict::Winner(best),
            Some(best) => Verdict::Tie([&[best], &selection.tied[..]].concat()),
        }
    }

    /// Whether some answers of the guards may give a tie. Where this is false, none can.
    pub fn may_tie(&self) -> bool {
        // Only candidates that agree in both of these can tie.
        let key = |index: &usize| {
            let candidate = &self.candidates[*index];
            (candidate.conversion_count, candidate.precedence)
        };
        let mut indices: Vec<usize> = (0..self.candidates.len()).collect();
        sort(&mut indices, |one, other| key(one).cmp(&key(other)));
        for equals in indices.chunk_by(|one, other| key(one) == key(other)) {
            for (count, &later) in equals.iter().enumerate() {
                if equals[..count].iter().any(|&earlier| !self.rules_out(earlier, later)) {
                    return true;
                }
            }
        }
        false
    }

    /// Whether `loser` cannot win or tie where `winner` applies, at equal precedence.
    fn rules_out(&self, winner: usize, loser: usize) -> bool {
        self.groups_beaten_by(winner).contains(&self.groups.group_of_item[loser])
            || self.yields(loser, winner)
    }

    fn yields(&self, swapped: usize, written: usize) -> bool {
        self.candidates[swapped].yields_to(&self.candidates[written])
    }

    fn groups_beaten_by(&self, index: usize) -> &[usize] {
        &self.groups.all[self.groups.group_of_item[index]].beats
    }
}

/// The state of a choice, after the candidates that have so far been found to apply.
struct Selection<'a> {
    set: &'a CandidateSet,
    beaten_groups: BitSet,
    /// The first unbeaten candidate of the highest precedence.
    best: Option<usize>,
    /// The other unbeaten candidates of that precedence.
    tied: Vec<usize>,
}

impl<'a> Selection<'a> {
    fn new(set: &'a CandidateSet) -> Self {
        Self { set, beaten_groups: BitSet::default(), best: None, tied: Vec::new() }
    }

    /// How the precedence of the candidate at `index` compares with that of the best so far.
    fn compare_with_best(&self, index: usize) -> Ordering {
        let Some(best) = self.best else { return Ordering::Greater };
        self.set.candidates[index].precedence.cmp(&self.set.candidates[best].precedence)
    }

    fn is_beaten(&self, index: usize) -> bool {
        self.beaten_groups.contains(self.set.groups.group_of_item[index])
    }

    fn yields_to_best_or_tied(&self, index: usize) -> bool {
        self.best.iter().chain(&self.tied).any(|written| self.set.yields(index, *written))
    }

    /// Whether the candidate at `index`, if it applies, would win, or make or end a tie.
    fn could_change_verdict(&self, index: usize) -> bool {
        if self.is_beaten(index) {
            return false;
        }
        match self.compare_with_best(index) {
            Ordering::Greater => true,
            // Joining a tie that stays one changes nothing, so the tied must all yield to it.
            Ordering::Equal => {
                !self.yields_to_best_or_tied(index)
                    && self.tied.iter().all(|tied| self.set.yields(*tied, index))
            }
            Ordering::Less => false,
        }
    }

    /// Whether the verdict can depend on the guard of the candidate at `index`. One that cannot win
    /// itself may still rule out one that could.
    fn depends_on_guard(&self, index: usize) -> bool {
        self.could_change_verdict(index)
            || self.set.groups_beaten_by(index).iter().any(|group| self.group_matters(*group))
    }

    /// Whether some member of `group` could change the verdict.
    fn group_matters(&self, group: usize) -> bool {
        if self.beaten_groups.contains(group) {
            return false;
        }
        // The members stand by falling precedence, so the search can end at the first lower one.
        self.set.groups.all[group]
            .members
            .iter()
            .take_while(|member| self.compare_with_best(**member) != Ordering::Less)
            .any(|member| self.could_change_verdict(*member))
    }

    /// Notes that the candidate at `index` applies.
    fn accept(&mut self, index: usize) {
        if !self.is_beaten(index) {
            match self.compare_with_best(index) {
                Ordering::Less => {}
                Ordering::Equal => self.accept_at_equal_precedence(index),
                Ordering::Greater => {
                    self.best = Some(index);
                    self.tied.clear();
                }
            }
        }
        for group in self.set.groups_beaten_by(index) {
            self.beaten_groups.insert(*group);
        }
    }

    /// The candidate at `index` ties with the best, unless one of them is the other's swapped order.
    fn accept_at_equal_precedence(&mut self, index: usize) {
        if self.yields_to_best_or_tied(index) {
            return;
        }
        let set = self.set;
        self.tied.retain(|tied| !set.yields(*tied, index));
        if self.best.is_some_and(|best| set.yields(best, index)) {
            self.best = Some(index);
        } else {
            self.tied.push(index);
        }
    }
}
