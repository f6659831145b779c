//! Which class is under which, and by what route.

use super::class::{Class, Map, Set};
use super::conversions::Conversions;
use core::iter;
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

/// How many equally short routes a search keeps. Each `#[base]` diamond doubles their number.
pub const MOST_ROUTES: usize = 5;

/// A class that a search has come to.
struct Visit {
    class: Class,
    /// The index of the visit before this one, and the edge from there.
    came_by: Option<(usize, Edge)>,
}

/// The edges that lead from the start of a search to the visit at `index`.
fn route_to(visits: &[Visit], index: usize) -> Route {
    let backwards = iter::successors(visits[index].came_by, |(before, _)| visits[*before].came_by);
    let mut route: Route = backwards.map(|(_, edge)| edge).collect();
    route.reverse();
    route
}

/// A graph without cycles. The edges to `Any` and to a dispatcher's own trait are implied.
#[derive(Clone, Default)]
pub struct Hierarchy {
    parents: Map<Class, Vec<Edge>>,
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
        // No struct holds itself, and a search for each field would be quadratic in their depth.
        let closes_a_cycle = edge.field().is_none() && self.reaches(edge.to, edge.from);
        if closes_a_cycle || self.parents(edge.from).iter().any(is_same) {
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
        let mut seen = Set::default();
        let mut next = 0;
        while let Some(&class) = found.get(next) {
            let parents = self.parents(class).iter().map(|edge| edge.to);
            found.extend(parents.filter(|parent| seen.insert(*parent)));
            next += 1;
        }
        found
    }

    /// Every edge, in no order.
    pub fn edges(&self) -> impl Iterator<Item = &Edge> {
        self.parents.values().flatten()
    }

    pub fn reaches(&self, from: Class, to: Class) -> bool {
        from == to || self.ancestors(from).contains(&to)
    }

    /// The routes through the fewest fields, up to [`MOST_ROUTES`] of them. Those through the same
    /// fields count as one, as they end at the same value.
    pub fn shortest_routes(&self, from: Class, to: Class) -> Vec<Route> {
        let mut visits = vec![Visit { class: from, came_by: None }];
        let mut visit_counts: Map<Class, usize> = Map::default();
        // The visits that are equally many fields away from the start.
        let mut level = 0..1;
        loop {
            let finished = level.clone().filter_map(|index| {
                let rest = self.route_without_fields(visits[index].class, to)?;
                Some([route_to(&visits, index), rest].concat())
            });
            let finished: Vec<Route> = finished.take(MOST_ROUTES).collect();
            if !finished.is_empty() || level.is_empty() {
                return finished;
            }
            for index in level.clone() {
                let edges = self.parents(visits[index].class).iter();
                for edge in edges.filter(|edge| edge.field().is_some()) {
                    let count = visit_counts.entry(edge.to).or_default();
                    if *count < MOST_ROUTES {
                        *count += 1;
                        visits.push(Visit { class: edge.to, came_by: Some((index, *edge)) });
                    }
                }
            }
            level = level.end..visits.len();
        }
    }

    /// A route that keeps the whole value.
    pub fn route_without_fields(&self, from: Class, to: Class) -> Option<Route> {
        let mut visits = vec![Visit { class: from, came_by: None }];
        let mut seen = Set::default();
        let mut next = 0;
        while visits.get(next)?.class != to {
            for edge in self.parents(visits[next].class) {
                if edge.field().is_none() && seen.insert(edge.to) {
                    visits.push(Visit { class: edge.to, came_by: Some((next, *edge)) });
                }
            }
            next += 1;
        }
        Some(route_to(&visits, next))
    }
}
