//! Which of two methods is the more specific, and the orders that follow from that.

use super::choice::RankGroups;
use super::declaration::{DeclaredKind, Position};
use super::method::{MethodEntry, MethodRole};
use crate::dispatch::hierarchy::{Class, Edge, Hierarchy, Set, reorder, sort};
use core::cmp::Ordering;
use std::vec;
use std::vec::Vec;

/// The hierarchy as one dispatcher sees it: with the edges that its declared types imply.
#[derive(Clone, Copy)]
pub struct Specificity<'a> {
    pub hierarchy: &'a Hierarchy,
    pub positions: &'a [Position],
}

impl Specificity<'_> {
    /// Every class that `class` is under at the position `at`, itself included.
    pub fn superclasses(&self, at: usize, class: Class) -> Vec<Class> {
        let position = &self.positions[at];
        if position.kind == DeclaredKind::Exact {
            return vec![class];
        }
        // Every argument has the declared trait, so a class is under that trait without an edge.
        // The trait's own ancestors are the exception, or there would be a cycle.
        let mut implied = self.hierarchy.ancestors(position.declared);
        if implied.contains(&class) || class == Class::any() {
            implied.clear();
        }
        implied.push(Class::any());

        let mut superclasses = self.hierarchy.ancestors(class);
        for superclass in implied {
            if !superclasses.contains(&superclass) {
                superclasses.push(superclass);
            }
        }
        superclasses
    }

    /// The [`Self::superclasses`], and the classes that accessors may give a value of `class`.
    pub fn possible_classes(&self, at: usize, class: Class) -> Vec<Class> {
        self.across_accessors(at, self.superclasses(at, class), &|edge| Some((edge.from, edge.to)))
    }

    /// Whether `class` is at least as specific as `superclass`.
    pub fn is_under(&self, at: usize, class: Class, superclass: Class) -> bool {
        if class == superclass || self.superclasses(at, class).contains(&superclass) {
            return true;
        }
        // Where accessors lead both ways between two classes, neither is the more specific.
        !self.hierarchy.accessors().is_empty()
            && !superclass.is_concrete
            && self.less_specific(at, class).contains(&superclass)
            && !self.less_specific(at, superclass).contains(&class)
    }

    /// What `class` counts as under. A concrete type is under each class that an accessor may give it,
    /// and an accessor's class is under the trait that the accessor starts from.
    pub(super) fn less_specific(&self, at: usize, class: Class) -> Vec<Class> {
        let start = if class.is_concrete {
            self.possible_classes(at, class)
        } else {
            self.superclasses(at, class)
        };
        self.across_accessors(at, start, &|edge| {
            (!edge.from.is_concrete).then_some((edge.to, edge.from))
        })
    }

    /// Adds to `classes` all that accessors and plain edges lead to. `arrow` says from which class to
    /// which the edge of an accessor is followed.
    fn across_accessors(
        &self,
        at: usize,
        mut classes: Vec<Class>,
        arrow: &dyn Fn(Edge) -> Option<(Class, Class)>,
    ) -> Vec<Class> {
        if self.positions[at].kind == DeclaredKind::Exact {
            return classes;
        }
        let arrows = self.hierarchy.accessors().iter().filter_map(|accessor| arrow(accessor.edge));
        let mut index = 0;
        while let Some(&class) = classes.get(index) {
            for (from, to) in arrows.clone() {
                if from == class && !classes.contains(&to) {
                    let mut new = self.superclasses(at, to);
                    new.retain(|superclass| !classes.contains(superclass));
                    classes.extend(new);
                }
            }
            index += 1;
        }
        classes
    }

    /// Whether `one` is more specific than `other`, and so rules it out where both apply.
    pub fn beats(&self, one: &MethodEntry, other: &MethodEntry) -> bool {
        if one.has_same_classes(other) {
            if one.is_guarded() != other.is_guarded() {
                return one.is_guarded();
            }
            if one.has_same_listed_positions(other) {
                // A narrower list only settles ties, so that `precedence` still overrides it.
                return one.precedence == other.precedence && has_narrower_lists(one, other);
            }
        }
        let mut pairs = one.signature.iter().zip(&other.signature).enumerate();
        pairs.all(|(at, (ours, theirs))| {
            if ours.class == theirs.class {
                // A class from a list is less specific than the same class written out.
                ours.list.is_none() || theirs.list.is_some()
            } else {
                self.is_under(at, ours.class, theirs.class)
            }
        })
    }

    /// Those of `methods` that have `role`, in the order that they run: the most specific first, or
    /// for `after` the least. Precedence and then the path order those that do not compare.
    pub fn run_order(
        &self,
        methods: &[&'static MethodEntry],
        role: MethodRole,
    ) -> Vec<&'static MethodEntry> {
        let is_reversed = role == MethodRole::After;
        let mut entries = Vec::new();
        for &method in methods {
            if method.site.role == role && !self.has_better_entry(method, methods) {
                entries.push(method);
            }
        }
        sort(&mut entries, |one, other| {
            let rising = one.precedence.cmp(&other.precedence);
            let by_precedence = if is_reversed { rising } else { rising.reverse() };
            by_precedence.then(compare_by_path(one, other))
        });
        // A function runs once, though it may apply for several listed types or in both orders.
        let mut seen_functions = Set::default();
        entries.retain(|method| seen_functions.insert(method.function));

        let are_alike = |one: usize, other: usize| rank_alike(entries[one], entries[other]);
        let runs_before = |one: usize, other: usize| {
            if is_reversed {
                self.beats(entries[other], entries[one])
            } else {
                self.beats(entries[one], entries[other])
            }
        };
        let order = RankGroups::new(entries.len(), &are_alike, &runs_before).topological_order();
        reorder(&mut entries, order);
        entries
    }

    /// Whether `methods` has a more specific entry of the same function as `method`.
    fn has_better_entry(&self, method: &MethodEntry, methods: &[&MethodEntry]) -> bool {
        // Searching for every method would take quadratic time, and most functions have one entry.
        let has_other_entries = method.has_list() || method.site.is_symmetric;
        has_other_entries
            && methods
                .iter()
                .any(|other| method.is_same_function(other) && self.beats(other, method))
    }
}

/// Whether each list of `one` is within that of `other` at its position, and some list is shorter.
fn has_narrower_lists(one: &MethodEntry, other: &MethodEntry) -> bool {
    let pairs = one.signature.iter().zip(&other.signature);
    let mut lists = pairs.filter_map(|(ours, theirs)| ours.list.zip(theirs.list));
    lists.clone().any(|(ours, theirs)| ours.len() < theirs.len())
        && lists.all(|(ours, theirs)| ours.iter().all(|class| theirs.contains(class)))
}

/// Whether [`Specificity::beats`] cannot tell the two apart.
pub fn rank_alike(one: &MethodEntry, other: &MethodEntry) -> bool {
    let mut pairs = one.signature.iter().zip(&other.signature);
    one.is_guarded() == other.is_guarded()
        && one.signature.len() == other.signature.len()
        && pairs.all(|(ours, theirs)| ours.class == theirs.class && ours.list == theirs.list)
        && (one.precedence == other.precedence || !one.has_list())
}

/// An order that is the same in every build, unlike that of registration.
pub fn compare_by_path(one: &MethodEntry, other: &MethodEntry) -> Ordering {
    let by_site = one.site.compare_paths(other.site);
    let written_order_first = one.is_swapped.cmp(&other.is_swapped);
    by_site.then(written_order_first).then_with(|| class_names(one).cmp(class_names(other)))
}

fn class_names(method: &MethodEntry) -> impl Iterator<Item = Option<&'static str>> {
    method.classes().map(|class| class.name)
}

pub fn sort_by_path(methods: &mut [&'static MethodEntry]) {
    sort(methods, |one, other| compare_by_path(one, other));
}
