//! The methods of one dispatcher, indexed so that a call looks at few that do not apply.

use super::method::{MethodEntry, MethodRole};
use super::specificity::sort_by_path;
use crate::dispatch::hierarchy::{Class, Map};
use core::{iter, mem, slice};
use std::vec;
use std::vec::Vec;

/// The first two classes of a signature, as far as it has them.
type Prefix<'a> = [Option<&'a Class>; 2];

#[derive(Default)]
pub struct MethodIndex {
    buckets: Vec<Bucket>,
    /// For each prefix, the index of the last bucket that has it. `Bucket::previous` leads to the rest.
    last_with_prefix: Map<Prefix<'static>, usize>,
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

/// Methods that differ at most in their precedence and in what their lists hold.
struct Bucket {
    members: Members,
    /// The index of the bucket before this one that has the same prefix.
    previous: Option<usize>,
}

/// Nearly every bucket has one method, which then needs no allocation.
enum Members {
    One(&'static MethodEntry),
    Several(Vec<&'static MethodEntry>),
}

impl Bucket {
    /// The methods, by rising precedence. Never empty.
    fn methods(&self) -> &[&'static MethodEntry] {
        match &self.members {
            Members::One(only) => slice::from_ref(only),
            Members::Several(all) => all,
        }
    }

    fn accepts(&self, method: &MethodEntry) -> bool {
        let member = self.methods()[0];
        member.site.role == method.site.role
            && member.is_guarded() == method.is_guarded()
            && member.site.is_symmetric == method.site.is_symmetric
            && member.has_same_classes(method)
            && member.has_same_listed_positions(method)
    }

    fn add(&mut self, method: &'static MethodEntry) {
        let mut all = match &mut self.members {
            Members::One(only) => vec![*only],
            Members::Several(all) => mem::take(all),
        };
        let index = all.partition_point(|member| member.precedence <= method.precedence);
        all.insert(index, method);
        self.members = Members::Several(all);
    }
}

impl MethodIndex {
    pub fn extend(&mut self, methods: Vec<&'static MethodEntry>) {
        // Page faults take most of the first call's time, and growing step by step would touch
        // twice the memory.
        self.buckets.reserve(methods.len());
        self.last_with_prefix.reserve(methods.len());
        for method in methods {
            self.add(method);
        }
    }

    fn add(&mut self, method: &'static MethodEntry) {
        if method.site.role == MethodRole::Fallback {
            self.fallback = Some(method);
            return;
        }
        let class_at = |at: usize| method.signature.get(at).map(|parameter| &parameter.class);
        let prefix = [class_at(0), class_at(1)];
        let existing = self.with_prefix(prefix).find(|index| self.buckets[*index].accepts(method));
        match existing {
            Some(index) => self.buckets[index].add(method),
            None => {
                let previous = self.last_with_prefix.insert(prefix, self.buckets.len());
                self.buckets.push(Bucket { members: Members::One(method), previous });
            }
        }
    }

    /// The indices of the buckets whose signatures start with `prefix`.
    fn with_prefix(&self, prefix: Prefix) -> impl Iterator<Item = usize> {
        // This shortens the lifetime of the map's keys. Otherwise `prefix` would have to be `'static`.
        let last_with_prefix: &Map<Prefix, usize> = &self.last_with_prefix;
        let last = last_with_prefix.get(&prefix).copied();
        iter::successors(last, |&index| self.buckets[index].previous)
    }

    /// Every method but the fallback, in no order.
    pub fn all(&self) -> impl Iterator<Item = &'static MethodEntry> {
        self.buckets.iter().flat_map(Bucket::methods).copied()
    }

    /// Every method by path, and then the fallback.
    pub fn sorted(&self) -> Vec<&'static MethodEntry> {
        let mut all = Vec::new();
        for bucket in &self.buckets {
            all.extend_from_slice(bucket.methods());
        }
        sort_by_path(&mut all);
        if let Some(fallback) = self.fallback {
            all.push(fallback);
        }
        all
    }

    /// The methods that take arguments under these `superclasses`, in buckets. The methods of a bucket
    /// differ at most in their precedence and in what their lists hold, and stand by rising precedence.
    /// None is empty.
    pub fn applicable_buckets(&self, superclasses: &[Vec<Class>]) -> Vec<&[&'static MethodEntry]> {
        let firsts = prefix_choices(superclasses, 0);
        let seconds = prefix_choices(superclasses, 1);

        let mut found = Vec::new();
        for first in &firsts {
            for second in &seconds {
                for index in self.with_prefix([*first, *second]) {
                    let methods = self.buckets[index].methods();
                    if applies(methods[0], superclasses) {
                        found.push(methods);
                    }
                }
            }
        }
        found
    }
}

/// What the prefix of a method that applies can have at the position `at`.
fn prefix_choices(superclasses: &[Vec<Class>], at: usize) -> Vec<Option<&Class>> {
    match superclasses.get(at) {
        Some(classes) => classes.iter().map(Some).collect(),
        None => vec![None],
    }
}

/// Whether `method` takes arguments that are under these classes, given for each argument.
fn applies(method: &MethodEntry, superclasses: &[Vec<Class>]) -> bool {
    method.signature.len() == superclasses.len()
        && method.classes().zip(superclasses).all(|(class, accepted)| accepted.contains(&class))
}
