//! Having a call, or a `next_method!()`, linked once the types of its arguments are known.

use super::failure::Running;
use super::linker::Linker;
use crate::dispatch::raw::cache::call_target::Context;
use crate::dispatch::raw::erased::argument_facts::ArgumentFacts;
use crate::dispatch::raw::erased::box_opener::{Opening, Upcast};
use crate::dispatch::raw::erased::pointers::Key;
use crate::dispatch::raw::slow_path::descriptor::DispatcherRef;
use crate::dispatch::raw::slow_path::new_value::NewValue;
use crate::dispatch::raw::slow_path::plan::CachedPlan;
use crate::dispatch::raw::slow_path::plan_store::Found;
use crate::dispatch::raw::slow_path::state::DispatchState;
use crate::dispatch::registry::NewMethod;
use crate::dispatch::resolution::{Access, MethodEntry, MethodRole, RuntimeType, Site, View};
use std::boxed::Box;
use std::vec::Vec;

/// What the planner is told of an argument.
pub fn view_of(facts: &ArgumentFacts) -> View {
    View::of(RuntimeType {
        class: facts.class,
        known_traits: facts.vtables.iter().map(|(class, _)| *class).collect(),
        enclosing: facts.enclosing.map(|outer| outer.class),
        is_hypothetical: false,
        is_type_of_call: facts.is_type_of_call,
    })
}

impl DispatchState {
    /// `openings` has the arguments that are boxes, with their positions.
    pub(crate) fn link_call(
        &mut self,
        dispatcher: DispatcherRef,
        arguments: Vec<(View, ArgumentFacts)>,
        openings: Vec<(usize, Opening)>,
        keys: &[Key],
    ) -> Found {
        let mut linker = Linker::new(self, dispatcher, arguments, None);
        if openings.is_empty() {
            return linker.publish(keys);
        }
        let may_stay_shut = |opening: &Opening| matches!(opening.upcast, Upcast::ByType(_));
        let all_may_stay_shut = openings.iter().all(|(_, opening)| may_stay_shut(opening));
        let mut plan = all_may_stay_shut.then(|| linker.plan(&[]));
        for (position, opening) in openings {
            plan = Some(CachedPlan::Open { position, opening, otherwise: plan.map(Box::new) });
        }
        Found::Plan(linker.keep(plan.expect("there is an opening"), keys))
    }

    pub(crate) fn link_next(
        &mut self,
        dispatcher: DispatcherRef,
        site: &'static Site,
        running: Option<&Context>,
        arguments: Vec<(View, ArgumentFacts)>,
        new_values: &[Option<NewValue>],
        keys: &[Key],
    ) -> Found {
        let number = self.number(dispatcher);
        let method = match running {
            Some(context) => context.method.clone(),
            None => self.entry_at_site(number, site, new_values),
        };
        let resumes_call =
            site.role == MethodRole::Around && new_values.iter().all(Option::is_none);
        Linker::new(self, dispatcher, arguments, Some(Running { method, resumes_call }))
            .publish(keys)
    }

    /// The entry of a function that was called directly. One with a list may have been called with a
    /// type that the list lacks, and then gets an entry without code.
    fn entry_at_site(
        &self,
        number: usize,
        site: &'static Site,
        values: &[Option<NewValue>],
    ) -> MethodEntry {
        let methods = self.registry.indexed(number).methods.all();
        let mut at_site =
            methods.filter(|entry| entry.site == site && !entry.is_swapped).peekable();
        let function = at_site.peek().map_or(usize::MAX, |entry| entry.function);
        let classes = values.iter().flatten().map(|value| (value.describe)().class);
        let parameters = classes.map(|class| (class, Access::Read)).collect();
        let written = NewMethod { site, parameters, precedence: 0, function, code: usize::MAX };
        let written = self.registry.entry(number, &written);
        at_site.find(|entry| entry.classes().eq(written.classes())).cloned().unwrap_or(written)
    }
}
