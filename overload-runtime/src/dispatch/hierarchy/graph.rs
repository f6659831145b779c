//! Which class is under which, and by what route.

use super::class::{Class, Map, Set};
use super::conversions::Conversions;
use std::vec;
use std::vec::Vec;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Edge {
    pub from: Class,
    pub to: Class,
    pub via: Via,
}

/// `evidence` is the number under which the caller keeps rustc's proof of the edge.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Via {
    /// An impl or a supertrait: the same value with another vtable.
    Coercion { evidence: usize },
    /// A `#[base]` field.
    Field { name: &'static str, evidence: usize },
    /// A string type seen as `str`.
    Text { evidence: usize },
    /// Written by nobody: the value came with a vtable for this trait.
    Known,
    /// Written by nobody: out to the enum, or to the `&Rc`, that the value came in.
    Enclosing,
}

impl Edge {
    pub fn field(&self) -> Option<&'static str> {
        match self.via {
            Via::Field { name, .. } => Some(name),
            _ => None,
        }
    }
}

pub type Route = Vec<Edge>;

/// A graph without cycles. The edges to `Any` and to a dispatcher's own trait are implied.
#[derive(Default)]
pub struct Hierarchy {
    parents: Map<Class, Vec<Edge>>,
    pub conversions: Conversions,
    /// The classes of methods, with repeats. Only messages and audits read them, so a program does
    /// not pay for an index at its start.
    mentioned: Vec<Class>,
}

impl Hierarchy {
    /// Makes the class of a method known.
    pub fn mention(&mut self, class: Class) {
        self.mentioned.push(class);
    }

    /// Makes `class` known, so that messages can name it.
    pub fn add_class(&mut self, class: Class) {
        self.parents.entry(class).or_default();
    }

    /// Returns whether the edge is new. rustc rejects every cycle but that of a trait under itself,
    /// which changes nothing.
    pub fn add_edge(&mut self, edge: Edge) -> bool {
        let is_same = |known: &Edge| known.to == edge.to && known.field() == edge.field();
        if self.parents(edge.from).iter().any(is_same) || self.reaches(edge.to, edge.from) {
            return false;
        }
        self.add_class(edge.to);
        self.parents.entry(edge.from).or_default().push(edge);
        true
    }

    pub fn classes(&self) -> Set<Class> {
        self.parents.keys().chain(&self.mentioned).copied().collect()
    }

    /// `class` with its name, if anything in the program has given it one.
    pub fn named(&self, class: Class) -> Class {
        if class.name.is_some() {
            return class;
        }
        let with_edges = self.parents.get_key_value(&class).map(|(known, _)| known);
        let mentioned = || self.mentioned.iter().find(|known| **known == class);
        *with_edges.or_else(mentioned).unwrap_or(&class)
    }

    pub fn parents(&self, class: Class) -> &[Edge] {
        self.parents.get(&class).map_or(&[], Vec::as_slice)
    }

    /// `class` and every class that edges lead to from it, each once.
    pub fn ancestors(&self, class: Class) -> Vec<Class> {
        let mut found = vec![class];
        let mut next = 0;
        while let Some(&class) = found.get(next) {
            for edge in self.parents(class) {
                if !found.contains(&edge.to) {
                    found.push(edge.to);
                }
            }
            next += 1;
        }
        found
    }

    pub fn reaches(&self, from: Class, to: Class) -> bool {
        from == to || self.ancestors(from).contains(&to)
    }

    /// The routes through the fewest fields. Those through the same fields count as one, as they
    /// end at the same value.
    pub fn shortest_routes(&self, from: Class, to: Class) -> Vec<Route> {
        let mut parts = vec![(from, Route::new())];
        loop {
            let finished = parts.iter().filter_map(|(part, fields)| {
                Some([fields.as_slice(), &self.route_without_fields(*part, to)?].concat())
            });
            let finished: Vec<Route> = finished.collect();
            if !finished.is_empty() || parts.is_empty() {
                return finished;
            }
            let deeper = parts.iter().flat_map(|(part, fields)| {
                let bases = self.parents(*part).iter();
                let bases =
                    bases.filter(|edge| edge.field().is_some() && self.reaches(edge.to, to));
                bases.map(|edge| (edge.to, [fields.as_slice(), &[*edge]].concat()))
            });
            parts = deeper.collect();
        }
    }

    /// A route that keeps the whole value.
    pub fn route_without_fields(&self, from: Class, to: Class) -> Option<Route> {
        let mut found = vec![(from, Route::new())];
        let mut next = 0;
        loop {
            let (class, route) = found.get(next)?.clone();
            if class == to {
                return Some(route);
            }
            for edge in self.parents(class).iter().filter(|edge| edge.field().is_none()) {
                if found.iter().all(|(seen, _)| *seen != edge.to) {
                    found.push((edge.to, [route.as_slice(), &[*edge]].concat()));
                }
            }
            next += 1;
        }
    }
}
