//! What happens under the lock when no cache has a call: learning its types, and having it linked.
#![allow(unsafe_code)]

use super::descriptor::{DispatcherRef, Method};
use super::guarded_call::ErasedCall;
use super::linking::call::view_of;
use super::new_value::NewValue;
use super::plan_store::Found;
use super::state::DispatchState;
use crate::dispatch::hierarchy::Class;
use crate::dispatch::raw::cache::call_target::Context;
use crate::dispatch::raw::erased::box_opener::{Opening, Upcast};
use crate::dispatch::raw::erased::fat_ptr::FatPtr;
use crate::dispatch::raw::erased::pointers::Key;
use crate::dispatch::resolution::{DeclaredKind, PointerMode, Site, View};
use std::vec::Vec;

/// Names the type arguments of a call of a generic dispatcher, and gives the fallback for them.
pub type Instance = fn(&mut DispatchState) -> Option<Method>;

impl DispatchState {
    /// # Safety
    /// `call` is one of `dispatcher`, and `keys` are those of its arguments.
    pub(crate) unsafe fn plan_call(
        &mut self,
        dispatcher: DispatcherRef,
        call: &dyn ErasedCall,
        keys: &[Key],
        instance: Option<Instance>,
    ) -> Found {
        let number = self.number(dispatcher);
        self.planner(dispatcher);
        if let Some(method) = instance.and_then(|instance| instance(self)) {
            self.add_fallback_instance(
                dispatcher,
                method,
                self.dispatchers[number].shares_instances,
            );
        }
        let vtable_count = self.declared_vtables.len();
        let mut arguments = Vec::new();
        let mut openings = Vec::new();
        for (at, key) in keys.iter().enumerate() {
            let argument = FatPtr { data: call.erased(at).pointer.data, meta: key.to_metadata() };
            // SAFETY: that is the argument of a running call at this position, with its key.
            let mut facts = unsafe { self.identify(number, at, argument) };
            // SAFETY: as above, and it is of that class.
            if let Some(opening) = unsafe { self.opening(number, at, facts.class, argument) } {
                openings.push((at, opening));
            }
            facts.is_type_of_call = true;
            arguments.push((view_of(&facts), facts));
        }
        if self.declared_vtables.len() > vtable_count {
            // A `next_method!()` that failed for want of this vtable may now succeed.
            self.dispatchers[number].plans.clear();
        }
        self.link_call(dispatcher, arguments, openings, keys)
    }

    /// How to open an argument of the type `class`, if that is a boxed trait object.
    ///
    /// # Safety
    /// As for [`Self::identify`].
    unsafe fn opening(
        &self,
        number: usize,
        at: usize,
        class: Class,
        argument: FatPtr,
    ) -> Option<Opening> {
        let position = self.registry.indexed(number).declaration.positions.get(at)?;
        let can_be_opened = match position.mode {
            PointerMode::Shared | PointerMode::Exclusive | PointerMode::Boxed => true,
            // An `Rc` cannot become one of what is in its box, and an `InPlace` is no `Box`.
            PointerMode::Rc | PointerMode::Arc | PointerMode::InPlace => false,
        };
        if position.kind != DeclaredKind::Object || !can_be_opened {
            return None;
        }
        let opener = self.inspector(number, at).own_box;
        if class == opener.boxed.read() {
            return Some(Opening { opener, upcast: Upcast::Coercions(Vec::new()) });
        }
        // SAFETY: where the declared type is `dyn Any`, the argument is one.
        (position.declared == Class::any()).then(|| unsafe { self.opening_under_any(argument) })?
    }

    /// Plans the `next_method!()` of the function at `site`, which was called through the context
    /// `running`, or directly.
    ///
    /// # Safety
    /// `running` is of `dispatcher`, and each of `new_values` is a live argument for its position.
    pub(crate) unsafe fn plan_next(
        &mut self,
        dispatcher: DispatcherRef,
        site: &'static Site,
        running: Option<&Context>,
        new_values: &[Option<NewValue>],
        keys: &[Key],
    ) -> Found {
        let number = self.number(dispatcher);
        self.planner(dispatcher);
        let mut arguments = Vec::new();
        for (at, new_value) in new_values.iter().enumerate() {
            let old = running.map(|context| &context.arguments[at]);
            let Some(new_value) = new_value else {
                arguments.push(old.expect("in a direct call, every value is new").clone());
                continue;
            };
            // SAFETY: passed on to the caller.
            let mut facts = unsafe { self.identify_new(number, at, *new_value) };
            facts.is_type_of_call =
                old.is_some_and(|(_, old)| old.is_type_of_call && old.class == facts.class);
            let view = View { is_borrowed: (new_value.describe)().is_borrowed, ..view_of(&facts) };
            arguments.push((view, facts));
        }
        self.link_next(dispatcher, site, running, arguments, new_values, keys)
    }
}
