//! The edges of `converts!`, and the shortest ways along them.

use super::class::{Class, Map};
use std::vec::Vec;

#[derive(Clone, Copy)]
pub struct Conversion {
    pub from: Class,
    pub to: Class,
    /// Whether it goes by `From`, so that a second such edge does the same.
    pub is_standard: bool,
    /// Whether its result is `Send` and `Sync`.
    pub is_thread_safe: bool,
    /// The number under which the caller keeps the code.
    pub evidence: usize,
}

/// A shortest way from one type to another. Never empty.
#[derive(Clone)]
pub struct Chain {
    pub steps: Vec<Conversion>,
    /// Whether another way is as short. Its result could differ, and no order may decide.
    pub has_rival: bool,
}

impl Chain {
    pub fn last(&self) -> &Conversion {
        &self.steps[self.steps.len() - 1]
    }
}

#[derive(Clone, Default)]
pub struct Conversions(Map<Class, Vec<Conversion>>);

impl Conversions {
    pub fn add(&mut self, new: Conversion) {
        let known = self.0.entry(new.from).or_default();
        if !known.iter().any(|old| old.to == new.to && old.is_standard && new.is_standard) {
            known.push(new);
        }
    }

    pub fn all(&self) -> impl Iterator<Item = &Conversion> {
        self.0.values().flatten()
    }

    /// A chain to every type that `from` converts to, the shortest first.
    pub fn chains(&self, from: Class) -> Vec<Chain> {
        let (mut found, mut next): (Vec<Chain>, usize) = (Vec::new(), 0);
        let (mut class, mut so_far) = (from, Chain { steps: Vec::new(), has_rival: false });
        loop {
            for step in self.0.get(&class).into_iter().flatten().filter(|step| step.to != from) {
                match found.iter_mut().find(|known| known.last().to == step.to) {
                    Some(known) => known.has_rival |= known.steps.len() > so_far.steps.len(),
                    None => {
                        let mut longer = so_far.clone();
                        longer.steps.push(*step);
                        found.push(longer);
                    }
                }
            }
            let Some(chain) = found.get(next) else { return found };
            (class, so_far, next) = (chain.last().to, chain.clone(), next + 1);
        }
    }
}
