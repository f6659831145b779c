//! The methods of one dispatcher, grouped and indexed for resolution.

use super::class::{Class, Map};
use super::declaration::{Entry, MethodRole, Parameter, Signature};
use super::resolution::{Order, by_path};
use super::sorting::sort;
use core::{iter, mem, ops::Deref, slice};
use std::vec::Vec;

/// The methods of one role and signature, by rising precedence. Never empty.
pub struct Group {
    pub members: Members,
    /// The group before this one that has the same class first.
    earlier: Option<usize>,
}

/// Nearly every group has one method, which then needs no allocation.
pub enum Members {
    One(&'static Entry),
    Several(Vec<&'static Entry>),
}

impl Deref for Members {
    type Target = [&'static Entry];

    fn deref(&self) -> &Self::Target {
        match self {
            Self::One(only) => slice::from_ref(only),
            Self::Several(all) => all,
        }
    }
}

impl Group {
    fn add(&mut self, method: &'static Entry) {
        let mut all = match &mut self.members {
            Members::One(only) => std::vec![*only],
            Members::Several(all) => mem::take(all),
        };
        all.insert(all.partition_point(|member| member.precedence <= method.precedence), method);
        self.members = Members::Several(all);
    }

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
    /// Only for several parameters: with one, few groups share their first class.
    by_signature: Map<(MethodRole, &'static Signature), usize>,
    /// The last group that has the class first.
    by_first_class: Map<Option<&'static Class>, usize>,
    pub fallback: Option<&'static Entry>,
}

impl Methods {
    pub fn extend(&mut self, methods: Vec<&'static Entry>) {
        // Growing step by step would touch twice the memory, and page faults rule the first call.
        self.groups.reserve(methods.len());
        self.by_first_class.reserve(methods.len());
        methods.into_iter().for_each(|method| self.add(method));
    }

    fn add(&mut self, method: &'static Entry) {
        if method.site.role == MethodRole::Fallback {
            self.fallback = Some(method);
            return;
        }
        let (key, new) = ((method.site.role, &method.signature), self.groups.len());
        let first = method.signature.first().map(|parameter| &parameter.class);
        let is_same = |index: &usize| {
            let known = self.groups[*index].last();
            (known.site.role, &known.signature) == key
        };
        let index = match method.signature.len() {
            0 | 1 => self.starting_with(first).find(is_same).unwrap_or(new),
            _ => *self.by_signature.entry(key).or_insert(new),
        };
        if index != new {
            return self.groups[index].add(method);
        }
        let earlier = self.by_first_class.insert(first, new);
        self.groups.push(Group { members: Members::One(method), earlier });
    }

    /// The indices of the groups whose first class is `first`.
    fn starting_with(&self, first: Option<&Class>) -> impl Iterator<Item = usize> {
        let by_first_class: &Map<Option<&Class>, usize> = &self.by_first_class;
        iter::successors(by_first_class.get(&first).copied(), |&index| self.groups[index].earlier)
    }

    /// Every method by path, and then the fallback.
    pub fn sorted(&self) -> Vec<&'static Entry> {
        let mut all: Vec<_> =
            self.groups.iter().flat_map(|group| &*group.members).copied().collect();
        sort(&mut all, |one, other| by_path(one, other));
        all.extend(self.fallback);
        all
    }

    pub fn applicable(&self, order: Order, arguments: &[Class]) -> Vec<&Group> {
        let above = arguments.iter().enumerate().map(|(at, class)| order.above(at, *class));
        let above: Vec<Vec<Class>> = above.collect();
        let firsts: Vec<Option<&Class>> = match above.first() {
            Some(classes) => classes.iter().map(Some).collect(),
            None => std::vec![None],
        };
        let applies = |group: &&Group| {
            let mut pairs = group.key().iter().zip(&above);
            group.key().len() == above.len()
                && pairs.all(|(parameter, above)| above.contains(&parameter.class))
        };
        let mut found = Vec::new();
        for first in firsts {
            let near = self.starting_with(first).map(|index| &self.groups[index]);
            found.extend(near.filter(applies));
        }
        found
    }
}
