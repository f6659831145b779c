//! The rule that chooses among methods: a pure function of the hierarchy, the signatures and the
//! classes of the arguments.

use super::class::Class;
use super::declaration::{Entry, MethodRole, Parameter, Position};
use super::hierarchy::Hierarchy;
use super::methods::Group;
use super::sorting::sort;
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

    pub fn beats(&self, one: &[Parameter], other: &[Parameter]) -> bool {
        let is_as_specific = |(position, (one, other)): (usize, (&Parameter, &Parameter))| {
            if one.class == other.class {
                other.is_listed || !one.is_listed
            } else {
                self.is_under(position, one.class, other.class)
            }
        };
        one != other && one.iter().zip(other).enumerate().all(is_as_specific)
    }

    /// The unbeaten methods of the highest precedence, by path. More than one is a tie.
    pub fn best(&self, groups: &[&Group]) -> Vec<&'static Entry> {
        let is_unbeaten =
            |group: &&&Group| !groups.iter().any(|rival| self.beats(rival.key(), group.key()));
        let unbeaten: Vec<&Group> = groups.iter().filter(is_unbeaten).copied().collect();
        let highest = unbeaten.iter().map(|group| group.last().precedence).max();
        let tied = unbeaten.iter().flat_map(|group| {
            group.members.iter().rev().take_while(|method| Some(method.precedence) == highest)
        });
        let mut best: Vec<&'static Entry> = tied.copied().collect();
        sort(&mut best, |one, other| by_path(one, other));
        best.dedup_by(|one, other| one.is_sibling(other) && one.signature == other.signature);
        best
    }

    /// The methods of `role` in the order that they run: the most specific first, or for `after`
    /// the least. Precedence and then the path order those that do not compare.
    pub fn sequence(&self, groups: &[&Group], role: MethodRole) -> Vec<&'static Entry> {
        let all =
            groups.iter().filter(|group| group.role() == role).flat_map(|group| &*group.members);
        let mut waiting: Vec<&'static Entry> = all.copied().collect();
        let is_reversed = role == MethodRole::After;
        sort(&mut waiting, |one, other| {
            let precedence = one.precedence.cmp(&other.precedence);
            if is_reversed { precedence } else { precedence.reverse() }.then(by_path(one, other))
        });
        self.drop_wider_siblings(&mut waiting);

        let mut sequence = Vec::new();
        let must_wait = |method: &Entry, other: &Entry| {
            let (first, second) = if is_reversed { (method, other) } else { (other, method) };
            self.beats(&first.signature, &second.signature)
        };
        while let Some(ready) =
            waiting.iter().position(|method| !waiting.iter().any(|other| must_wait(method, other)))
        {
            sequence.push(waiting.remove(ready));
        }
        sequence
    }

    /// A function runs once, though several types of its list apply.
    fn drop_wider_siblings(&self, methods: &mut Vec<&'static Entry>) {
        let all = methods.clone();
        methods.retain(|method| {
            let mut siblings = all.iter().filter(|other| method.is_sibling(other));
            !siblings.any(|other| self.beats(&other.signature, &method.signature))
        });
        methods.dedup_by(|one, other| one.is_sibling(other));
    }
}

pub fn by_path(one: &Entry, other: &Entry) -> Ordering {
    let names = |method: &'_ Entry| {
        method.signature.iter().map(|parameter| parameter.class.name).collect::<Vec<_>>()
    };
    one.site.path_order(other.site).then_with(|| names(one).cmp(&names(other)))
}
