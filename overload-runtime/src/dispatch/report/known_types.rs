//! The types that the registry can connect with one parameter of a dispatcher.

use crate::dispatch::hierarchy::{Class, Map, Set, sort};
use crate::dispatch::resolution::{DeclaredKind, Planner};
use std::vec::Vec;

pub struct KnownTypes {
    /// In order of name, or of an enum's variants.
    pub listed: Vec<Class>,
    /// The declared class, which stands for every other type, if a method takes such a type.
    pub any_other: Option<Class>,
}

impl KnownTypes {
    pub fn new(planner: Planner, at: usize) -> Self {
        let position = &planner.declaration.positions[at];
        if position.kind == DeclaredKind::Enum {
            return Self { listed: position.variants.clone(), any_other: None };
        }
        let declared = position.declared;
        let general = planner.order().above(at, declared);
        let named = planner.methods.all().filter_map(|method| method.signature.get(at));
        let (general, specific): (Vec<Class>, Vec<Class>) =
            named.map(|parameter| parameter.class).partition(|class| general.contains(class));

        let is_class_trait = planner.hierarchy.class_traits.contains(&declared);
        let found = if is_class_trait {
            implementing(planner, declared, &specific)
        } else {
            connected(planner, at, &specific)
        };
        let mut listed: Vec<Class> = found.into_iter().filter(|class| class.is_concrete).collect();
        sort(&mut listed, |one, other| one.name.cmp(&other.name));

        // Where every method takes anything, one type stands for all.
        if listed.is_empty() && specific.is_empty() {
            return Self { listed: std::vec![declared], any_other: None };
        }
        let has_others = !is_class_trait && !general.is_empty();
        Self { listed, any_other: has_others.then_some(declared) }
    }
}

/// The types of a `#[class]` trait. One whose impl has `#[class(skip)]` shows only if it is `named`.
fn implementing(planner: Planner, declared: Class, named: &[Class]) -> Set<Class> {
    let impls = planner.hierarchy.edges().filter(|edge| edge.field().is_none());
    let mut found = reachable([declared], impls.map(|edge| (edge.to, edge.from)));
    // A base that does not implement the trait is named by methods, but is never an argument.
    let upwards = planner.hierarchy.edges().map(|edge| (edge.from, edge.to));
    let bases = reachable(found.iter().copied(), upwards);
    found.extend(named.iter().filter(|class| !bases.contains(class)));
    found
}

/// All that is under the declared trait or one of the classes `named`, or converts to such a type.
/// Nothing tells which of these implement that trait, so any may be an argument.
fn connected(planner: Planner, at: usize, named: &[Class]) -> Set<Class> {
    let position = &planner.declaration.positions[at];
    let downwards = || planner.hierarchy.edges().map(|edge| (edge.to, edge.from));
    let mut found = reachable(named.iter().copied(), downwards());
    if position.converts {
        let conversions = planner.hierarchy.conversions.all();
        found = reachable(found, conversions.map(|conversion| (conversion.to, conversion.from)));
    }
    if position.declared != Class::any() {
        found.extend(reachable([position.declared], downwards()));
    }
    found
}

/// The classes that some variant of the enum at `at` is under, as it is or after a conversion.
pub fn above_variants(planner: Planner, at: usize) -> Set<Class> {
    let position = &planner.declaration.positions[at];
    let conversions = planner.hierarchy.conversions.all().filter(|_| position.converts);
    let conversions = conversions.map(|conversion| (conversion.from, conversion.to));
    let types = reachable(position.variants.iter().copied(), conversions);
    let types = types.into_iter().chain([position.declared]);
    types.flat_map(|class| planner.order().above(at, class)).collect()
}

/// `starts`, and every class that `arrows` lead to from them.
fn reachable(
    starts: impl IntoIterator<Item = Class>,
    arrows: impl Iterator<Item = (Class, Class)>,
) -> Set<Class> {
    let mut targets: Map<Class, Vec<Class>> = Map::default();
    for (from, to) in arrows {
        targets.entry(from).or_default().push(to);
    }
    let mut waiting: Vec<Class> = starts.into_iter().collect();
    let mut found = Set::default();
    while let Some(class) = waiting.pop() {
        if found.insert(class) {
            waiting.extend(targets.remove(&class).unwrap_or_default());
        }
    }
    found
}
