//! The rule of a [`CandidateSet`], worked out ahead so that a call only asks.
//!
//! A call asks the candidates in order until one applies. Then it asks that one's *rivals*: the later
//! candidates that could still change the verdict. If none of them applies, the verdict is known. So the
//! order grows with the number of candidates, where a decision tree would grow with their combinations.

use super::candidate_set::{CandidateSet, Verdict};
use core::ops::Range;
use std::sync::OnceLock;
use std::vec::Vec;

/// In a larger set, the rivals of a candidate are found when it first applies. Finding those of all
/// would take quadratic time.
const MOST_PLANNED_AHEAD: usize = 64;

pub struct AskingOrder {
    set: CandidateSet,
    /// One for each candidate that can be the first to apply.
    sequels: Vec<OnceLock<Sequel>>,
}

/// What follows where one candidate is the first that applies.
struct Sequel {
    /// As ranges of indices, because thousands of guards of one rank are all rivals.
    rivals: Vec<Range<usize>>,
    /// The verdict where no rival applies.
    verdict: Verdict,
    /// Whether the candidate wins with no rival to ask.
    wins_at_once: bool,
}

impl Sequel {
    #[cold]
    fn new(set: &CandidateSet, first: usize) -> Self {
        let mut rivals: Vec<Range<usize>> = Vec::new();
        let verdict = set.decide(&mut |index| {
            match rivals.last_mut() {
                _ if index <= first => {}
                Some(last) if last.end == index => last.end += 1,
                _ => rivals.push(index..index + 1),
            }
            index == first
        });
        let wins_at_once = rivals.is_empty() && verdict == Verdict::Winner(first);
        Self { rivals, verdict, wins_at_once }
    }
}

impl AskingOrder {
    pub fn new(set: CandidateSet) -> Self {
        let always_applies = set.candidates.iter().position(|candidate| !candidate.is_conditional);
        let count = always_applies.map_or(set.candidates.len(), |last| last + 1);
        let order = Self { set, sequels: (0..count).map(|_| OnceLock::new()).collect() };
        if order.set.candidates.len() <= MOST_PLANNED_AHEAD {
            for first in 0..count {
                order.sequel(first);
            }
        }
        order
    }

    /// How many candidates can be the first to apply, if each would then win at once. The choice is
    /// then a plain `if`, `else if` chain of those.
    pub fn if_else_length(&self) -> Option<usize> {
        let count = self.sequels.len();
        (0..count).all(|first| self.sequel(first).wins_at_once).then_some(count)
    }

    /// Gives the verdict of [`CandidateSet::decide`], after the same questions. Unlike there, `applies`
    /// may be asked about a candidate that always does.
    #[inline(always)]
    pub fn choose(&self, mut applies: impl FnMut(usize) -> bool) -> Verdict {
        let mut first = 0;
        loop {
            if first == self.sequels.len() {
                return Verdict::NoneApplies;
            }
            if applies(first) {
                break;
            }
            first += 1;
        }
        let sequel = self.sequel(first);
        if sequel.wins_at_once {
            return Verdict::Winner(first);
        }
        for rivals in &sequel.rivals {
            for rival in rivals.clone() {
                if applies(rival) {
                    return self.rank(first, rival, applies);
                }
            }
        }
        sequel.verdict.clone()
    }

    #[inline]
    fn sequel(&self, first: usize) -> &Sequel {
        self.sequels[first].get_or_init(|| Sequel::new(&self.set, first))
    }

    /// Goes on by the rule itself, once `first` and `rival` both apply. That nearly always ends in a tie.
    #[cold]
    #[inline(never)]
    fn rank(&self, first: usize, rival: usize, mut applies: impl FnMut(usize) -> bool) -> Verdict {
        self.set.decide(&mut |index| {
            if index > rival { applies(index) } else { index == first || index == rival }
        })
    }
}
