//! Which of two methods that both apply beats the other.

use std::collections::BTreeSet;

/// How a method names one dispatched parameter, from the least specific to the most.
#[derive(Clone, PartialEq, Eq)]
pub enum Specificity {
    /// As the enum itself, or as any type.
    Whole,
    /// By a list of types, which are these.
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

    fn is_whole(&self) -> bool {
        *self == Self::Whole
    }
}

/// All that decides whether one candidate beats another.
#[derive(Clone, PartialEq, Eq)]
pub struct Rank {
    pub positions: Vec<Specificity>,
    pub is_guarded: bool,
    /// The written precedence, for a method with a list. A narrower list wins only where that is equal.
    pub precedence: Option<String>,
}

impl Rank {
    /// This is not transitive.
    pub fn beats(&self, other: &Self) -> bool {
        let pairs = || self.positions.iter().zip(&other.positions);

        // Between methods for the same classes, one with a guard wins.
        let has_same_classes = pairs().all(|(own, other)| own.is_whole() == other.is_whole());
        if has_same_classes && self.is_guarded != other.is_guarded {
            return self.is_guarded;
        }
        // Otherwise one wins that is more specific somewhere, and less specific nowhere.
        if pairs().any(|(own, other)| own.level() != other.level()) {
            return pairs().all(|(own, other)| own.level() >= other.level());
        }
        // Otherwise one wins whose lists are narrower.
        let has_lists_within = pairs().all(|pair| match pair {
            (Specificity::Listed(own), Specificity::Listed(other)) => own.is_subset(other),
            _ => true,
        });
        has_lists_within && self.positions != other.positions && self.precedence == other.precedence
    }
}

/// A stable topological sort: `items` in their own order, except that each waits for those that must
/// go before it.
pub fn topological_order<T: Copy>(items: &[T], goes_before: impl Fn(T, T) -> bool) -> Vec<T> {
    let count_blockers = |item: T| items.iter().filter(|other| goes_before(**other, item)).count();
    let mut waiting: Vec<(T, usize)> =
        items.iter().map(|&item| (item, count_blockers(item))).collect();
    let mut order = Vec::new();
    while let Some(ready) = waiting.iter().position(|(_, blockers)| *blockers == 0) {
        let (next, _) = waiting.remove(ready);
        for (item, blockers) in &mut waiting {
            if goes_before(next, *item) {
                *blockers -= 1;
            }
        }
        order.push(next);
    }
    order
}
