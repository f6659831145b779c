//! The rule that chooses among methods: a pure function of the hierarchy, the signatures and the
//! classes of the arguments.

use super::class::{Class, Map};
use super::declaration::{Entry, MethodRole, Parameter, Position, Signature};
use super::hierarchy::Hierarchy;
use super::sorting::sort;
use core::{any::TypeId, cmp::Ordering, iter};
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
            groups.iter().filter(|group| group.role() == role).flat_map(|group| &group.members);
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

/// The methods of one role and signature, by rising precedence. Never empty.
pub struct Group {
    members: Vec<&'static Entry>,
    /// The group before this one that has the same class first.
    earlier: Option<usize>,
}

impl Group {
    pub fn last(&self) -> &'static Entry {
        self.members[self.members.len() - 1]
    }

    pub fn key(&self) -> &'static [Parameter] {
        &self.last().signature
    }

    pub fn role(&self) -> MethodRole {
        self.last().site.role
    }

    /// Whether the group holds nothing but `method`, for another type of its list.
    pub fn is_only(&self, method: &Entry) -> bool {
        self.members.iter().all(|member| member.is_sibling(method))
    }
}

/// The methods of one dispatcher, indexed so that a call looks at few that do not apply.
#[derive(Default)]
pub struct Methods {
    groups: Vec<Group>,
    by_signature: Map<(MethodRole, &'static Signature), usize>,
    /// The last group that has the class first.
    by_first_class: Map<Option<TypeId>, usize>,
    pub fallback: Option<&'static Entry>,
}

impl Methods {
    pub fn extend(&mut self, methods: Vec<&'static Entry>) {
        // Growing step by step would touch twice the memory, and page faults rule the first call.
        self.groups.reserve(methods.len());
        self.by_signature.reserve(methods.len());
        self.by_first_class.reserve(methods.len());
        methods.into_iter().for_each(|method| self.add(method));
    }

    fn add(&mut self, method: &'static Entry) {
        if method.site.role == MethodRole::Fallback {
            self.fallback = Some(method);
            return;
        }
        let key = (method.site.role, &method.signature);
        let index = *self.by_signature.entry(key).or_insert_with(|| {
            let first = method.signature.first().map(|parameter| parameter.class.id);
            let earlier = self.by_first_class.insert(first, self.groups.len());
            self.groups.push(Group { members: Vec::with_capacity(1), earlier });
            self.groups.len() - 1
        });
        let members = &mut self.groups[index].members;
        let place = members.partition_point(|member| member.precedence <= method.precedence);
        members.insert(place, method);
    }

    /// Every method by path, and then the fallback.
    pub fn sorted(&self) -> Vec<&'static Entry> {
        let mut all: Vec<_> =
            self.groups.iter().flat_map(|group| &group.members).copied().collect();
        sort(&mut all, |one, other| by_path(one, other));
        all.extend(self.fallback);
        all
    }

    pub fn applicable(&self, order: Order, arguments: &[Class]) -> Vec<&Group> {
        let above = arguments.iter().enumerate().map(|(at, class)| order.above(at, *class));
        let above: Vec<Vec<Class>> = above.collect();
        let firsts: Vec<Option<TypeId>> = match above.first() {
            Some(classes) => classes.iter().map(|class| Some(class.id)).collect(),
            None => std::vec![None],
        };
        let applies = |group: &&Group| {
            let mut pairs = group.key().iter().zip(&above);
            group.key().len() == above.len()
                && pairs.all(|(parameter, above)| above.contains(&parameter.class))
        };
        let mut found = Vec::new();
        for first in firsts {
            let last = self.by_first_class.get(&first).map(|&index| &self.groups[index]);
            let near = iter::successors(last, |group| Some(&self.groups[group.earlier?]));
            found.extend(near.filter(applies));
        }
        found
    }
}
