//! The conversions that `converts!` declares, and the shortest chains of them.

use super::class::Class;
use super::maps::Map;
use super::sorting::sort;
use std::vec;
use std::vec::Vec;

#[derive(Clone, Copy)]
pub struct Conversion {
    pub from: Class,
    pub to: Class,
    /// Whether it goes by `From`, so that a second such conversion of these types does the same.
    pub is_standard: bool,
    /// Whether its result is `Send` and `Sync`.
    pub is_thread_safe: bool,
    /// The index under which `raw` keeps the converting function.
    pub converter: usize,
}

/// A shortest sequence of conversions from one type to another.
#[derive(Clone)]
pub struct ConversionChain {
    /// Never empty.
    pub steps: Vec<Conversion>,
    /// Whether another chain is as short. Its result could differ, and the order of registration
    /// must not decide, so a call that needs this chain fails.
    pub is_ambiguous: bool,
    /// Whether it is for the option `promote`, under which its length does not rank a method.
    pub is_promotion: bool,
}

impl ConversionChain {
    /// The names of the types that it makes, in order.
    fn names(&self) -> impl Iterator<Item = Option<&'static str>> {
        self.steps.iter().map(|step| step.to.name)
    }

    pub fn last(&self) -> &Conversion {
        &self.steps[self.steps.len() - 1]
    }

    /// The type of the result.
    pub fn target(&self) -> Class {
        self.last().to
    }
}

#[derive(Clone, Default)]
pub struct Conversions {
    by_source: Map<Class, Vec<Conversion>>,
}

impl Conversions {
    pub fn add(&mut self, new: Conversion) {
        let known = self.by_source.get_or_default(new.from);
        // Two crates may declare one `From` conversion, and that must not make it ambiguous.
        let is_repeat =
            new.is_standard && known.iter().any(|old| old.to == new.to && old.is_standard);
        if !is_repeat {
            known.push(new);
        }
    }

    /// Every conversion, in no order.
    pub fn all(&self) -> impl Iterator<Item = &Conversion> {
        self.by_source.values().flatten()
    }

    /// The conversions of a `source`, in no order.
    pub fn of_source(&self, source: Class) -> &[Conversion] {
        self.by_source.get(&source).map_or(&[], Vec::as_slice)
    }

    /// A chain to every other type that `source` converts to, by rising length. The search is
    /// breadth-first, and `found` is its queue too.
    pub fn shortest_chains(&self, source: Class) -> Vec<ConversionChain> {
        let mut found = Vec::new();
        let empty = ConversionChain { steps: Vec::new(), is_ambiguous: false, is_promotion: false };
        self.add_longer_chains(source, &empty, &mut found);
        let mut index = 0;
        while let Some(chain) = found.get(index).cloned() {
            self.add_longer_chains(source, &chain, &mut found);
            index += 1;
        }
        found
    }

    /// The same for the option `promote`. Of equally short chains, that whose types' names sort first
    /// is taken, and comes first. A chain is ambiguous only where another has the same names.
    pub fn promotions(&self, source: Class) -> Vec<ConversionChain> {
        let mut found: Vec<ConversionChain> = Vec::new();
        let empty = ConversionChain { steps: Vec::new(), is_ambiguous: false, is_promotion: true };
        let mut longest = vec![empty];
        while !longest.is_empty() {
            let mut longer = Vec::new();
            for prefix in &longest {
                for step in self.of_source(prefix.steps.last().map_or(source, |step| step.to)) {
                    let mut chain = prefix.clone();
                    chain.steps.push(*step);
                    longer.push(chain);
                }
            }
            sort(&mut longer, |one, other| one.names().cmp(other.names()));
            let count_before = found.len();
            for chain in longer {
                match found.iter_mut().find(|known| known.target() == chain.target()) {
                    Some(known) => known.is_ambiguous |= known.names().eq(chain.names()),
                    None if chain.target() != source => found.push(chain),
                    None => {}
                }
            }
            longest = found[count_before..].to_vec();
        }
        found
    }

    /// Adds to `found` each chain to a new type that is `prefix` and one more step.
    fn add_longer_chains(
        &self,
        source: Class,
        prefix: &ConversionChain,
        found: &mut Vec<ConversionChain>,
    ) {
        let end = prefix.steps.last().map_or(source, |step| step.to);
        for step in self.of_source(end).iter().filter(|step| step.to != source) {
            match found.iter_mut().find(|known| known.target() == step.to) {
                Some(known) => known.is_ambiguous |= known.steps.len() == prefix.steps.len() + 1,
                None => {
                    let mut longer = prefix.clone();
                    longer.steps.push(*step);
                    found.push(longer);
                }
            }
        }
    }
}
