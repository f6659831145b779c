//! Which class is under which.

use super::accessor::Accessor;
use super::class::Class;
use super::conversions::Conversions;
use super::edge::Edge;
use super::maps::{Map, Set};
use std::vec;
use std::vec::Vec;

/// A graph without cycles. The edges to `Any` and to a dispatcher's own trait are not stored:
/// `Specificity` adds those.
#[derive(Clone, Default)]
pub struct Hierarchy {
    /// The edges that start at each class.
    parents: Map<Class, Vec<Edge>>,
    /// In order of their sites. They are kept apart from `parents`, as they may form cycles, and as
    /// no type is sure to be under their classes.
    accessors: Vec<Accessor>,
    pub conversions: Conversions,
    /// The classes of methods, with repeats. Only messages and audits read them, so a program does
    /// not pay for an index at its start.
    mentioned: Vec<Class>,
    /// The `#[class]` traits. rustc demands the attribute on each of their impls.
    pub class_traits: Set<Class>,
    /// Types, each with a declared trait that it has a vtable for. Unlike an edge, such a pair makes
    /// no method apply: it only lets a converted value go on as that trait.
    pub implementations: Set<(Class, Class)>,
}

impl Hierarchy {
    /// Lets messages name the class of a method. It is cheaper than [`Self::add_class`].
    pub fn mention(&mut self, class: Class) {
        self.mentioned.push(class);
    }

    /// Makes `class` a node, so that messages can name it.
    pub fn add_class(&mut self, class: Class) {
        self.parents.get_or_default(class);
    }

    /// Returns whether the edge was added. A repeated edge is not, nor one that would close a cycle:
    /// rustc rejects every cycle but that of a trait under itself, which changes nothing.
    pub fn add_edge(&mut self, edge: Edge) -> bool {
        // No struct holds itself, and a search for each field would be quadratic in their depth.
        let closes_cycle = !edge.is_field() && self.is_under(edge.to, edge.from);
        let is_same = |known: &Edge| known.to == edge.to && known.field() == edge.field();
        if closes_cycle || self.parents(edge.from).iter().any(is_same) {
            return false;
        }
        self.add_class(edge.to);
        self.parents.get_or_default(edge.from).push(edge);
        true
    }

    /// Returns whether the accessor was added. It is not where one `add_is_a!` runs a second time.
    pub fn add_accessor(&mut self, new: Accessor) -> bool {
        let Edge { from, to, .. } = new.edge;
        let is_same = |known: &Accessor| {
            known.site == new.site && known.edge.from == from && known.edge.to == to
        };
        if self.accessors.iter().any(is_same) {
            return false;
        }
        self.add_class(from);
        self.add_class(to);
        let index = self.accessors.partition_point(|known| known.sort_key() <= new.sort_key());
        self.accessors.insert(index, new);
        true
    }

    pub fn accessors(&self) -> &[Accessor] {
        &self.accessors
    }

    /// Every class that has been added or mentioned.
    pub fn classes(&self) -> Set<Class> {
        self.parents.keys().chain(&self.mentioned).copied().collect()
    }

    /// `class` with its name, if anything in the program has given it one.
    pub fn with_name(&self, class: Class) -> Class {
        if class.name.is_some() {
            return class;
        }
        if let Some((node, _)) = self.parents.get_key_value(&class) {
            return *node;
        }
        self.mentioned.iter().copied().find(|mentioned| *mentioned == class).unwrap_or(class)
    }

    /// The edges that start at `class`.
    pub fn parents(&self, class: Class) -> &[Edge] {
        self.parents.get(&class).map_or(&[], Vec::as_slice)
    }

    /// `class` and every class that edges lead to from it, each once.
    pub fn ancestors(&self, class: Class) -> Vec<Class> {
        let mut found = vec![class];
        let mut seen = Set::default();
        let mut index = 0;
        while let Some(&ancestor) = found.get(index) {
            for edge in self.parents(ancestor) {
                if seen.insert(edge.to) {
                    found.push(edge.to);
                }
            }
            index += 1;
        }
        found
    }

    /// Every edge, in no order.
    pub fn edges(&self) -> impl Iterator<Item = &Edge> {
        self.parents.values().flatten()
    }

    fn is_under(&self, class: Class, ancestor: Class) -> bool {
        class == ancestor || self.ancestors(class).contains(&ancestor)
    }
}
