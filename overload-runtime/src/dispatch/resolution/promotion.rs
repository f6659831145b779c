//! The option `promote`: which of two methods that apply after conversion is the *narrower*.
//!
//! A class *leads to* another if edges and conversions, in any mix, go from it to that one. That is
//! transitive, so "narrower" has no cycle even where the conversions have one.

use super::method::MethodEntry;
use super::specificity::Specificity;
use crate::dispatch::hierarchy::{Class, Map, Set};
use std::vec;
use std::vec::Vec;

/// Compares some methods of one dispatcher.
pub struct Narrowness {
    /// By position, what each class of those methods leads to, itself included.
    wider: Vec<Map<Class, Set<Class>>>,
}

impl Narrowness {
    pub fn among(specificity: Specificity, methods: &[&MethodEntry]) -> Self {
        let mut wider: Vec<Map<Class, Set<Class>>> = Vec::new();
        for at in 0..methods.first().map_or(0, |method| method.signature.len()) {
            let mut by_class = Map::default();
            for method in methods {
                let class = method.signature[at].class;
                if !by_class.contains_key(&class) {
                    by_class.insert(class, classes_led_to(specificity, at, class));
                }
            }
            wider.push(by_class);
        }
        Self { wider }
    }

    /// Whether each class of `one` leads to that of `other`, and not the other way round.
    pub fn is_narrower(&self, one: &MethodEntry, other: &MethodEntry) -> bool {
        self.leads(one, other) && !self.leads(other, one)
    }

    fn leads(&self, one: &MethodEntry, other: &MethodEntry) -> bool {
        let mut positions = self.wider.iter().zip(one.classes().zip(other.classes()));
        positions.all(|(wider, (from, to))| wider.get(&from).is_some_and(|all| all.contains(&to)))
    }
}

fn classes_led_to(specificity: Specificity, at: usize, start: Class) -> Set<Class> {
    let mut found = Set::default();
    let mut waiting = vec![start];
    while let Some(class) = waiting.pop() {
        if found.insert(class) {
            waiting.extend(specificity.less_specific(at, class));
            let steps = specificity.hierarchy.conversions.of_source(class);
            waiting.extend(steps.iter().map(|step| step.to));
        }
    }
    found
}
