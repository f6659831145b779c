//! Whether accessors put an argument under one class. `asking` finds that out.
//!
//! Trusted: a stamp is the question's own address only if its answers need no check (fact 7).

mod asking;

use super::steps::Step;
use crate::dispatch::hierarchy::Class;
use crate::dispatch::raw::erased::pointers::DataPtr;
use std::vec::Vec;

/// It is for one type of argument, and is never freed.
pub struct Question {
    pub(crate) class: Class,
    pub(crate) steps: Vec<Step>,
    /// Whether each call leaves the answer before a thunk takes the parameter.
    pub(crate) is_asked_ahead: bool,
    /// Whether the method may take the object for `'static`, which an accessor does not promise.
    pub(crate) must_be_static: bool,
}

impl Question {
    /// What its answers are left under. That is its address only if a thunk can take them unchecked.
    pub(crate) fn stamp(&self) -> DataPtr {
        let needs_checks = self.must_be_static || !self.is_asked_ahead;
        DataPtr::new(self).moved_by(needs_checks.into())
    }

    fn withdrawn(&self) -> ! {
        let class = self.class.name.unwrap_or_default();
        panic!("an accessor gave a `{class}` when the method was chosen, and now gives `None`");
    }

    fn may_borrow(&self) -> ! {
        let class = self.class.name.unwrap_or_default();
        panic!(
            "an accessor gives a new `{class}` each time, which may borrow, and the method takes it for \
             `'static`; let the trait extend `Any`"
        );
    }
}
