//! What is left of a choice once the types are known: which guards to ask, and in what order.

use super::groups::Groups;
use crate::dispatch::hierarchy::sort;
use core::cmp::Ordering;
use std::vec::Vec;

#[derive(Clone)]
pub struct Entrant {
    pub is_guarded: bool,
    pub precedence: i32,
    /// How many conversions it needs.
    pub steps: usize,
    /// The number of the function that it stands for.
    pub function: usize,
    pub is_swapped: bool,
}

impl Entrant {
    /// Whether this is a swapped order and `other` the written one, which runs where they would tie.
    fn yields_to(&self, other: &Self) -> bool {
        self.is_swapped && !other.is_swapped && self.function == other.function
    }
}

#[derive(Clone, Default)]
pub struct CandidateSet {
    /// By rising steps, each before those that it beats.
    pub(super) entrants: Vec<Entrant>,
    /// An entrant that applies rules out the groups that its own beats.
    pub(super) groups: Groups,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Verdict {
    Nobody,
    Winner(usize),
    Tie(Vec<usize>),
}

impl CandidateSet {
    /// Asks each guard at most once, and only while its answer can change the verdict. Allocates
    /// nothing, unless there is a tie or there are more than 128 groups.
    pub fn decide(&self, ask: &mut dyn FnMut(usize) -> bool) -> Verdict {
        let mut standing =
            Standing { contest: self, beaten: Marks::default(), best: None, tied: Vec::new() };
        for (index, entrant) in self.entrants.iter().enumerate() {
            if standing.best.is_some_and(|best| self.entrants[best].steps < entrant.steps) {
                break;
            }
            if !entrant.is_guarded || standing.depends_on(index) && ask(index) {
                standing.accept(index);
            }
        }
        match standing.best {
            None => Verdict::Nobody,
            Some(best) if standing.tied.is_empty() => Verdict::Winner(best),
            Some(best) => Verdict::Tie([&[best], &standing.tied[..]].concat()),
        }
    }

    /// Whether the first entrant that applies always wins, and needs no conversion.
    pub fn is_ladder(&self) -> bool {
        let count = self.entrants.len();
        let mut groups = self.groups.all.iter().enumerate();
        self.groups.all.len() == count
            && self.entrants.iter().all(|entrant| entrant.steps == 0)
            && groups.all(|(index, group)| group.beats.len() == count - index - 1)
    }

    /// Whether some answers of the guards may give a tie. Where this is false, none can.
    pub fn may_tie(&self) -> bool {
        let mut by_rank: Vec<usize> = (0..self.entrants.len()).collect();
        let rank = |index: usize| (self.entrants[index].steps, self.entrants[index].precedence);
        sort(&mut by_rank, |one, other| rank(*one).cmp(&rank(*other)));
        let is_settled = |earlier: usize, later: usize| {
            self.beaten_by(earlier).contains(&self.groups.of_item[later])
                || self.entrants[later].yields_to(&self.entrants[earlier])
        };
        by_rank.chunk_by(|one, other| rank(*one) == rank(*other)).any(|equals| {
            let mut laters = equals.iter().enumerate();
            laters.any(|(count, later)| equals[..count].iter().any(|it| !is_settled(*it, *later)))
        })
    }

    /// The groups that the entrant at `index` beats.
    #[inline]
    fn beaten_by(&self, index: usize) -> &[usize] {
        &self.groups.all[self.groups.of_item[index]].beats
    }
}

/// How a contest stands after the entrants that have been found to apply.
struct Standing<'a> {
    contest: &'a CandidateSet,
    /// The groups that are ruled out.
    beaten: Marks,
    /// The first unbeaten entrant of the highest precedence.
    best: Option<usize>,
    /// The other unbeaten ones of that precedence.
    tied: Vec<usize>,
}

impl Standing<'_> {
    /// How the precedence of the entrant at `index` compares with the best so far.
    #[inline]
    fn rank(&self, index: usize) -> Ordering {
        let precedence = |index: usize| self.contest.entrants[index].precedence;
        self.best.map_or(Ordering::Greater, |best| precedence(index).cmp(&precedence(best)))
    }

    #[inline]
    fn is_beaten(&self, index: usize) -> bool {
        self.beaten.has(self.contest.groups.of_item[index])
    }

    fn yields(&self, one: usize, other: usize) -> bool {
        self.contest.entrants[one].yields_to(&self.contest.entrants[other])
    }

    fn yields_to_a_leader(&self, index: usize) -> bool {
        self.best.iter().chain(&self.tied).any(|leader| self.yields(index, *leader))
    }

    /// Whether the entrant at `index`, if it applies, would win, or make or end a tie.
    #[inline]
    fn could_count(&self, index: usize) -> bool {
        match self.rank(index) {
            _ if self.is_beaten(index) => false,
            Ordering::Greater => true,
            Ordering::Equal => {
                !self.yields_to_a_leader(index)
                    && self.tied.iter().all(|leader| self.yields(*leader, index))
            }
            Ordering::Less => false,
        }
    }

    /// Whether the verdict can depend on the guard of the entrant at `index`.
    #[inline]
    fn depends_on(&self, index: usize) -> bool {
        let has_one_that_counts = |group: &usize| {
            // Members stand by falling precedence, so the search can end at the first lower one.
            let members = self.contest.groups.all[*group].members.iter();
            let mut high_enough = members.take_while(|it| self.rank(**it) != Ordering::Less);
            !self.beaten.has(*group) && high_enough.any(|member| self.could_count(*member))
        };
        self.could_count(index) || self.contest.beaten_by(index).iter().any(has_one_that_counts)
    }

    /// Notes that the entrant at `index` applies.
    #[inline]
    fn accept(&mut self, index: usize) {
        match self.rank(index) {
            _ if self.is_beaten(index) => {}
            Ordering::Less => {}
            Ordering::Equal if self.yields_to_a_leader(index) => {}
            Ordering::Equal => {
                let entrants = &self.contest.entrants;
                self.tied.retain(|leader| !entrants[*leader].yields_to(&entrants[index]));
                match self.best {
                    Some(mirror) if self.yields(mirror, index) => self.best = Some(index),
                    _ => self.tied.push(index),
                }
            }
            Ordering::Greater => {
                self.best = Some(index);
                self.tied.clear();
            }
        }
        self.contest.beaten_by(index).iter().for_each(|group| self.beaten.add(*group));
    }
}

#[derive(Default)]
struct Marks {
    first: u128,
    rest: Vec<bool>,
}

impl Marks {
    fn has(&self, index: usize) -> bool {
        match index.checked_sub(128) {
            None => self.first >> index & 1 == 1,
            Some(beyond) => self.rest.get(beyond) == Some(&true),
        }
    }

    fn add(&mut self, index: usize) {
        let Some(beyond) = index.checked_sub(128) else { return self.first |= 1 << index };
        self.rest.resize(self.rest.len().max(beyond + 1), false);
        self.rest[beyond] = true;
    }
}
