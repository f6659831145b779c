//! What is known for sure of one argument.
//!
//! The planner has a `View` of each argument, which it may get wrong. These facts stay on the unsafe
//! side, and each call target is checked against them.

use super::pointers::{Metadata, VTablePtr};
use crate::dispatch::hierarchy::{Class, Route};
use core::hash::{Hash, Hasher};
use std::vec::Vec;

#[derive(PartialEq, Eq)]
pub struct ArgumentFacts {
    /// Its concrete type, or where that cannot be learnt the class that it came as.
    pub class: Class,
    /// The metadata that goes with `class`, if that is not concrete.
    pub meta: Metadata,
    /// Its vtable for each trait that it is known to have, `Any` first.
    pub vtables: Vec<(Class, VTablePtr)>,
    /// The enum or the `&Rc` that it came in.
    pub enclosing: Option<Enclosing>,
    /// Whether it has the `Send` and `Sync` that the declared type implies.
    pub has_auto_traits: bool,
    /// Whether the running call has an argument of this very type in this place.
    pub is_type_of_call: bool,
    /// If a method has a `&mut` to only a part of it, the route to that part. No later method may
    /// get more.
    pub confined_to: Option<Route>,
}

impl Clone for ArgumentFacts {
    /// Not inlined, as a derived one would be into every copy of a list of facts.
    #[inline(never)]
    fn clone(&self) -> Self {
        Self { vtables: self.vtables.clone(), confined_to: self.confined_to.clone(), ..*self }
    }
}

/// Few facts agree in these two, so hashing the rest would only take code.
impl Hash for ArgumentFacts {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.class.hash(state);
        self.meta.hash(state);
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Enclosing {
    pub class: Class,
    /// Only an enum has one.
    pub as_any: Option<VTablePtr>,
    /// Of the variant's field in its enum.
    pub offset: usize,
    pub has_zero_sized_field: bool,
}

impl ArgumentFacts {
    /// The facts of a whole value that has the auto traits of its place.
    pub fn new(class: Class, vtables: Vec<(Class, VTablePtr)>) -> Self {
        Self {
            class,
            meta: Metadata::NONE,
            vtables,
            enclosing: None,
            has_auto_traits: true,
            is_type_of_call: false,
            confined_to: None,
        }
    }

    pub fn vtable(&self, of_trait: Class) -> Option<VTablePtr> {
        let found = self.vtables.iter().find(|(known, _)| *known == of_trait);
        found.map(|(_, vtable)| *vtable)
    }

    /// Where the value of `class` lies in the argument.
    pub fn offset(&self) -> usize {
        self.enclosing.map_or(0, |enclosing| enclosing.offset)
    }
}
