//! What is left of a choice once the types are known: which guards to ask, and in what order.

use core::cmp::Ordering;
use std::vec::Vec;

#[derive(Clone)]
pub struct Entrant {
    pub is_guarded: bool,
    pub precedence: i32,
    /// How many conversions it needs.
    pub steps: usize,
    /// The later entrants that it rules out if it applies.
    pub beats: Vec<usize>,
    /// For a swapped order, the written ones of its function: it gives way where they would tie.
    pub yields_to: Vec<usize>,
}

/// Entrants by rising steps, each before those that it beats.
#[derive(Clone, Default)]
pub struct Contest(pub Vec<Entrant>);

#[derive(Debug, PartialEq, Eq)]
pub enum Verdict {
    Nobody,
    Winner(usize),
    Tie(Vec<usize>),
}

impl Contest {
    /// Asks each guard at most once, and only while its answer can change the verdict. Allocates
    /// nothing, unless there is a tie or there are more than 128 entrants.
    pub fn decide(&self, ask: &mut dyn FnMut(usize) -> bool) -> Verdict {
        // The unbeaten ones of the highest precedence so far are `best` and `tied`.
        let (mut beaten, mut best, mut tied) = (Marks::default(), None::<usize>, Vec::new());
        let yields = |one: usize, to: usize| self.0[one].yields_to.contains(&to);
        for (index, entrant) in self.0.iter().enumerate() {
            if best.is_some_and(|best| self.0[best].steps < entrant.steps) {
                break;
            }
            let rank = |index: usize| {
                best.map(|best| self.0[index].precedence.cmp(&self.0[best].precedence))
            };
            let gives_way = |index| best.iter().chain(&tied).any(|leader| yields(index, *leader));
            let could_count = |&index: &usize| match rank(index) {
                _ if beaten.has(index) => false,
                Some(Ordering::Equal) => {
                    !gives_way(index) && tied.iter().all(|it| yields(*it, index))
                }
                other => other != Some(Ordering::Less),
            };
            let matters = || could_count(&index) || entrant.beats.iter().any(could_count);
            if entrant.is_guarded && !(matters() && ask(index)) {
                continue;
            }
            match rank(index) {
                _ if beaten.has(index) => {}
                Some(Ordering::Less) => {}
                Some(Ordering::Equal) if gives_way(index) => {}
                Some(Ordering::Equal) => {
                    tied.retain(|it| !yields(*it, index));
                    match best {
                        Some(mirror) if yields(mirror, index) => best = Some(index),
                        _ => tied.push(index),
                    }
                }
                _ => (best, tied) = (Some(index), Vec::new()),
            }
            entrant.beats.iter().for_each(|loser| beaten.add(*loser));
        }
        match best {
            None => Verdict::Nobody,
            Some(best) if tied.is_empty() => Verdict::Winner(best),
            Some(best) => Verdict::Tie([&[best], &tied[..]].concat()),
        }
    }

    /// Whether the first entrant that applies always wins, and needs no conversion.
    pub fn is_ladder(&self) -> bool {
        let mut entrants = self.0.iter().enumerate();
        entrants.all(|(index, it)| it.steps == 0 && it.beats.len() == self.0.len() - index - 1)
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
