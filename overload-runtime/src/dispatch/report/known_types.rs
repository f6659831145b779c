//! The types that an audit tries for one parameter of a dispatcher.

use crate::dispatch::hierarchy::{Class, Map, Set, sort};
use crate::dispatch::resolution::{DeclaredKind, Planner};
use std::vec;
use std::vec::Vec;

/// The types that the registry can connect with one parameter.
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
        // A method for one of these takes every argument, and so points to no type in particular.
        let catch_all_classes = planner.specificity().superclasses(at, declared);
        let mut has_catch_all = false;
        let mut named = Vec::new();
        for parameter in planner.methods.all().filter_map(|method| method.signature.get(at)) {
            if catch_all_classes.contains(&parameter.class) {
                has_catch_all = true;
            } else {
                named.push(parameter.class);
            }
        }

        let is_class_trait = planner.hierarchy.class_traits.contains(&declared);
        let found = if is_class_trait {
            implementors(planner, declared, &named)
        } else {
            possible_arguments(planner, at, &named)
        };
        let mut listed: Vec<Class> = found.into_iter().filter(|class| class.is_concrete).collect();
        sort(&mut listed, |one, other| one.name.cmp(&other.name));

        // Where every method takes anything, one type stands for all.
        if listed.is_empty() && named.is_empty() {
            return Self { listed: vec![declared], any_other: None };
        }
        // Every impl of a `#[class]` trait has the attribute, so the trait has no other types.
        let tries_others = has_catch_all && !is_class_trait;
        Self { listed, any_other: tries_others.then_some(declared) }
    }
}

/// The types of a `#[class]` trait. One whose impl has `#[class(skip)]` is found only if it is among
/// the classes that methods have `named`.
fn implementors(planner: Planner, declared: Class, named: &[Class]) -> Set<Class> {
    let impls = planner.hierarchy.edges().filter(|edge| !edge.is_field());
    let mut found = reachable([declared], impls.map(|edge| (edge.to, edge.from)));
    // A base that does not implement the trait is named by methods, but is never an argument.
    let upwards = planner.hierarchy.edges().map(|edge| (edge.from, edge.to));
    let bases = reachable(found.iter().copied(), upwards);
    found.extend(named.iter().copied().filter(|class| !bases.contains(class)));
    found
}

/// All that is under the declared trait or one of the classes `named`, or converts to such a type.
/// Nothing tells which of these implement that trait, so any may be an argument.
fn possible_arguments(planner: Planner, at: usize, named: &[Class]) -> Set<Class> {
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

/// The classes that some variant of the enum at `at` is under, as it is, by an accessor or after a
/// conversion.
pub fn superclasses_of_variants(planner: Planner, at: usize) -> Set<Class> {
    let position = &planner.declaration.positions[at];
    let mut types: Set<Class> = position.variants.iter().copied().collect();
    if position.converts {
        let conversions = planner.hierarchy.conversions.all();
        types = reachable(types, conversions.map(|conversion| (conversion.from, conversion.to)));
    }
    types.insert(position.declared);
    types.into_iter().flat_map(|class| planner.specificity().possible_classes(at, class)).collect()
}

/// `starts`, and every class that `arrows` lead to from them. An arrow is a pair `(from, to)`.
fn reachable(
    starts: impl IntoIterator<Item = Class>,
    arrows: impl Iterator<Item = (Class, Class)>,
) -> Set<Class> {
    let mut targets: Map<Class, Vec<Class>> = Map::default();
    for (from, to) in arrows {
        targets.get_or_default(from).push(to);
    }
    let mut to_visit: Vec<Class> = starts.into_iter().collect();
    let mut found = Set::default();
    while let Some(class) = to_visit.pop() {
        if found.insert(class) {
            to_visit.extend(targets.get(&class).into_iter().flatten());
        }
    }
    found
}
