//! Which of two methods is the more specific.

use super::groups::Groups;
use super::method::{DeclaredKind, MethodEntry, MethodRole, Position};
use crate::dispatch::hierarchy::{Class, Hierarchy, Set, sort};
use core::cmp::Ordering;
use std::vec::Vec;

/// The hierarchy as one dispatcher sees it.
#[derive(Clone, Copy)]
pub struct Order<'a> {
    pub hierarchy: &'a Hierarchy,
    pub positions: &'a [Position],
}

impl Order<'_> {
    /// Every class that `class` is under at `position`, itself included.
    pub fn above(&self, position: usize, class: Class) -> Vec<Class> {
        if self.positions[position].kind == DeclaredKind::Exact {
            return std::vec![class];
        }
        let mut of_declared = self.hierarchy.ancestors(self.positions[position].declared);
        of_declared.push(Class::any());
        let mut above = self.hierarchy.ancestors(class);
        // Every argument has the declared trait, so all else is under it, except what is above it.
        let implied = if of_declared.contains(&class) { &[Class::any()][..] } else { &of_declared };
        for class in implied {
            if !above.contains(class) {
                above.push(*class);
            }
        }
        above
    }

    pub fn is_under(&self, position: usize, class: Class, other: Class) -> bool {
        class == other || self.above(position, class).contains(&other)
    }

    /// Whether `one` rules `other` out where both apply.
    pub fn beats(&self, one: &MethodEntry, other: &MethodEntry) -> bool {
        let mut pairs = one.signature.iter().zip(&other.signature);
        if one.classes().eq(other.classes()) {
            if one.is_guarded() != other.is_guarded() {
                return one.is_guarded();
            }
            // A narrower list only settles ties, so that `precedence` still overrides it.
            if one.listed().eq(other.listed()) {
                let mut lists = pairs.filter_map(|(one, other)| one.list.zip(other.list));
                let is_within =
                    |one: &[Class], other: &[Class]| one.iter().all(|it| other.contains(it));
                return one.precedence == other.precedence
                    && lists.clone().any(|(one, other)| one.len() < other.len())
                    && lists.all(|(one, other)| is_within(one, other));
            }
        }
        let mut position = 0..;
        pairs.all(|(one, other)| {
            let at = position.next().unwrap_or_default();
            match one.class == other.class {
                true => other.list.is_some() || one.list.is_none(),
                false => self.is_under(at, one.class, other.class),
            }
        })
    }

    /// The methods of `role` in the order that they run: the most specific first, or for `after`
    /// the least. Precedence and then the path order those that do not compare.
    pub fn sequence(
        &self,
        methods: &[&'static MethodEntry],
        role: MethodRole,
    ) -> Vec<&'static MethodEntry> {
        let mut waiting = methods.to_vec();
        // A function runs once, though it applies for several listed types or in both orders.
        waiting.retain(|method| {
            let is_better =
                |other: &&MethodEntry| method.is_sibling(other) && self.beats(other, method);
            let has_siblings = method.has_list() || method.site.is_symmetric;
            method.site.role == role && !(has_siblings && methods.iter().any(is_better))
        });
        let is_reversed = role == MethodRole::After;
        sort(&mut waiting, |one, other| {
            let precedence = one.precedence.cmp(&other.precedence);
            if is_reversed { precedence } else { precedence.reverse() }.then(by_path(one, other))
        });
        let mut functions = Set::default();
        waiting.retain(|method| functions.insert(method.function));
        let precedes = |one: usize, other: usize| match is_reversed {
            true => self.beats(waiting[other], waiting[one]),
            false => self.beats(waiting[one], waiting[other]),
        };
        let alike = |one: usize, other: usize| rank_alike(waiting[one], waiting[other]);
        let order = Groups::new(waiting.len(), &alike, &precedes).in_order();
        order.into_iter().map(|index| waiting[index]).collect()
    }
}

/// Whether [`Order::beats`] cannot tell the two apart.
pub fn rank_alike(one: &MethodEntry, other: &MethodEntry) -> bool {
    let mut pairs = one.signature.iter().zip(&other.signature);
    one.is_guarded() == other.is_guarded()
        && one.signature.len() == other.signature.len()
        && pairs.all(|(one, other)| one.class == other.class && one.list == other.list)
        && (one.precedence == other.precedence || !one.has_list())
}

pub fn by_path(one: &MethodEntry, other: &MethodEntry) -> Ordering {
    let names =
        |method: &'_ MethodEntry| method.classes().map(|class| class.name).collect::<Vec<_>>();
    let by_site = one.site.path_order(other.site);
    by_site.then(one.is_swapped.cmp(&other.is_swapped)).then_with(|| names(one).cmp(&names(other)))
}

pub fn sort_by_path(methods: &mut Vec<&'static MethodEntry>) {
    sort(methods, |one, other| by_path(one, other));
}
