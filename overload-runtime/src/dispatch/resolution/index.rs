//! The methods of one dispatcher, grouped and indexed for resolution.

use super::method::{MethodEntry, MethodRole};
use super::order::{Order, sort_by_path};
use crate::dispatch::hierarchy::{Class, Map};
use core::{iter, mem, ops::Deref, slice};
use std::vec::Vec;

/// Methods that differ at most in their precedence and their lists, by rising precedence.
struct Group {
    members: Members,
    /// The group before this one that has the same first two classes.
    earlier: Option<usize>,
}

/// Nearly every group has one method, which then needs no allocation.
enum Members {
    One(&'static MethodEntry),
    Several(Vec<&'static MethodEntry>),
}

impl Deref for Members {
    type Target = [&'static MethodEntry];

    fn deref(&self) -> &Self::Target {
        match self {
            Self::One(only) => slice::from_ref(only),
            Self::Several(all) => all,
        }
    }
}

impl Group {
    fn add(&mut self, method: &'static MethodEntry) {
        let mut all = match &mut self.members {
            Members::One(only) => std::vec![*only],
            Members::Several(all) => mem::take(all),
        };
        all.insert(all.partition_point(|member| member.precedence <= method.precedence), method);
        self.members = Members::Several(all);
    }

    fn fits(&self, method: &MethodEntry) -> bool {
        let known = self.members[0];
        let traits = |it: &MethodEntry| (it.site.role, it.is_guarded(), it.site.is_symmetric);
        traits(known) == traits(method)
            && known.classes().eq(method.classes())
            && known.listed().eq(method.listed())
    }
}

type Start<'a> = [Option<&'a Class>; 2];

/// The methods of one dispatcher, indexed so that a call looks at few that do not apply.
#[derive(Default)]
pub struct Methods {
    groups: Vec<Group>,
    /// The last group whose signature starts with these classes.
    by_start: Map<Start<'static>, usize>,
    pub fallback: Option<&'static MethodEntry>,
    /// The fallback of a generic dispatcher, by its type arguments.
    pub fallback_instances: Map<Vec<Class>, FallbackInstance>,
}

/// A generic fallback, compiled for one list of type arguments.
#[derive(Clone, Copy)]
pub struct FallbackInstance {
    pub method: &'static MethodEntry,
    /// Whether rustc has proved its bounds for every call. If not, it serves only the calls that have
    /// these type arguments themselves: a bound that names a lifetime of the `impl` may have held for
    /// the call that brought the instance, and be false for another.
    pub serves_every_call: bool,
}

impl Methods {
    pub fn extend(&mut self, methods: Vec<&'static MethodEntry>) {
        // Growing step by step would touch twice the memory, and page faults rule the first call.
        self.groups.reserve(methods.len());
        self.by_start.reserve(methods.len());
        methods.into_iter().for_each(|method| self.add(method));
    }

    fn add(&mut self, method: &'static MethodEntry) {
        if method.site.role == MethodRole::Fallback {
            self.fallback = Some(method);
            return;
        }
        let start = [0, 1].map(|at| method.signature.get(at).map(|parameter| &parameter.class));
        let known = self.starting_with(start).find(|index| self.groups[*index].fits(method));
        if let Some(index) = known {
            return self.groups[index].add(method);
        }
        let earlier = self.by_start.insert(start, self.groups.len());
        self.groups.push(Group { members: Members::One(method), earlier });
    }

    fn starting_with(&self, start: Start) -> impl Iterator<Item = usize> {
        let by_start: &Map<Start, usize> = &self.by_start;
        iter::successors(by_start.get(&start).copied(), |&index| self.groups[index].earlier)
    }

    /// Every method but the fallback, in no order.
    pub fn all(&self) -> impl Iterator<Item = &'static MethodEntry> {
        self.groups.iter().flat_map(|group| &*group.members).copied()
    }

    /// Every method by path, and then the fallback.
    pub fn sorted(&self) -> Vec<&'static MethodEntry> {
        let mut all: Vec<_> = self.all().collect();
        sort_by_path(&mut all);
        all.extend(self.fallback);
        all
    }

    /// The methods that take `arguments`, in groups that differ at most in their precedence and
    /// their lists. A group is never empty, and its methods stand by rising precedence.
    pub fn applicable(&self, order: Order, arguments: &[Class]) -> Vec<&[&'static MethodEntry]> {
        let above = arguments.iter().enumerate().map(|(at, class)| order.above(at, *class));
        let above: Vec<Vec<Class>> = above.collect();
        let [firsts, seconds] = [0, 1].map(|at| match above.get(at) {
            Some(classes) => classes.iter().map(Some).collect(),
            None => std::vec![None],
        });
        let mut found = Vec::new();
        for first in &firsts {
            for index in seconds.iter().flat_map(|second| self.starting_with([*first, *second])) {
                let members = &*self.groups[index].members;
                let mut pairs = members[0].classes().zip(&above);
                if members[0].signature.len() == above.len()
                    && pairs.all(|(class, above)| above.contains(&class))
                {
                    found.push(members);
                }
            }
        }
        found
    }
}
