//! Which of two methods that both apply beats the other.

use std::collections::BTreeSet;

/// How a method names one dispatched parameter.
#[derive(Clone, PartialEq, Eq)]
pub enum Specificity {
    /// As the enum itself, or as any type.
    Whole,
    Listed(BTreeSet<String>),
    Exact,
}

impl Specificity {
    fn level(&self) -> u8 {
        match self {
            Self::Whole => 0,
            Self::Listed(_) => 1,
            Self::Exact => 2,
        }
    }
}

/// All that decides whether an entry beats another.
#[derive(Clone, PartialEq, Eq)]
pub struct Rank {
    pub positions: Vec<Specificity>,
    pub is_guarded: bool,
    /// Only with a list, as a narrower one settles nothing that precedence does.
    pub precedence: Option<String>,
}

impl Rank {
    pub fn beats(&self, other: &Self) -> bool {
        let mut pairs = self.positions.iter().zip(&other.positions);
        let has_same_classes =
            pairs.clone().all(|(own, other)| (own.level() == 0) == (other.level() == 0));
        if has_same_classes && self.is_guarded != other.is_guarded {
            return self.is_guarded;
        }
        if pairs.clone().any(|(own, other)| own.level() != other.level()) {
            return pairs.all(|(own, other)| own.level() >= other.level());
        }
        let is_within = |pair: (&Specificity, &Specificity)| match pair {
            (Specificity::Listed(own), Specificity::Listed(other)) => own.is_subset(other),
            _ => true,
        };
        self.precedence == other.precedence
            && self.positions != other.positions
            && pairs.all(is_within)
    }
}

/// `items` in their own order, except that each waits for those that must go before it.
pub fn sequence<T: Copy>(items: &[T], goes_before: impl Fn(T, T) -> bool) -> Vec<T> {
    let blockers = |item: T| items.iter().filter(|other| goes_before(**other, item)).count();
    let mut waiting: Vec<(T, usize)> = items.iter().map(|&item| (item, blockers(item))).collect();
    let mut sequence = Vec::new();
    while let Some(ready) = waiting.iter().position(|(_, blockers)| *blockers == 0) {
        let (next, _) = waiting.remove(ready);
        for (item, blockers) in &mut waiting {
            *blockers -= usize::from(goes_before(next, *item));
        }
        sequence.push(next);
    }
    sequence
}
