//! What is known of a value that `next_method!()` was given.
//!
//! Trusted: it is said to have the auto traits of its position only where rustc has proved them (fact 4).

use super::state::DispatchState;
use crate::dispatch::hierarchy::Class;
use crate::dispatch::raw::erased::argument_facts::ArgumentFacts;
use crate::dispatch::raw::erased::fat_ptr::FatPtr;
use crate::dispatch::raw::erased::pointers::VTablePtr;
use crate::dispatch::resolution::DeclaredKind;
use std::string::String;

/// A value that `next_method!()` was given, other than the one that its method was called with.
#[derive(Clone, Copy)]
pub struct NewValue {
    /// Its metadata is its key if it has the declared type, nothing for a `str`, and else its own.
    pub(crate) pointer: FatPtr,
    pub(crate) describe: fn() -> StaticType,
}

/// The type that a [`NewValue`] is held as.
pub struct StaticType {
    pub(crate) class: Class,
    pub(crate) as_any: Option<VTablePtr>,
    /// `class_of` for this class.
    pub(crate) class_of: unsafe fn(FatPtr) -> Class,
    /// Whether it is what the declared pointer points to.
    pub(crate) is_declared: bool,
    /// Whether the method has only a reference, where the dispatcher takes ownership.
    pub(crate) is_borrowed: bool,
}

impl DispatchState {
    /// A bound demands the `Send` and `Sync` that the declared type spells out. Whether a value is known
    /// to have those too that only a supertrait implies.
    pub(super) fn has_implied_auto_traits(
        &self,
        number: usize,
        at: usize,
        facts: &ArgumentFacts,
    ) -> bool {
        let position = self.position(number, at);
        let class = facts.class;
        position.demanded.includes(position.implied)
            || position.kind == DeclaredKind::Exact
            || [position.declared, Class::of::<String>()].contains(&class)
            || facts.vtable(position.declared).is_some()
            || position.variants.contains(&class)
            || self.converters.iter().any(|known| known.to == class && known.is_thread_safe)
    }
}
