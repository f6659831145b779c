//! What a call target is wanted for, and making its entry.
//!
//! Trusted: each column leads from the facts of the argument to the parameter that the thunk makes (fact 2).

use super::location::Location;
use super::questions::Wanted;
use super::routes::{facts_after, leaves_contents};
use crate::dispatch::raw::cache::cache_entry::CacheEntry;
use crate::dispatch::raw::cache::call_target::{CallTarget, Context, IfDeclined};
use crate::dispatch::raw::cache::words::Column;
use crate::dispatch::raw::erased::argument_facts::ArgumentFacts;
use crate::dispatch::raw::erased::pointers::{DataPtr, Key};
use crate::dispatch::raw::params::signature::WrittenParameter;
use crate::dispatch::raw::slow_path::plan::Need;
use crate::dispatch::raw::slow_path::state::{Code, DispatchState};
use crate::dispatch::resolution::{Access, DeclaredKind, MethodRole, Stage};
use core::ptr;
use std::vec::Vec;

/// What a target is wanted for.
pub struct TargetRequest<'a> {
    pub number: usize,
    pub family: DataPtr,
    pub stage: &'a Stage,
    /// The arguments that the target will be called with, in the order of the call.
    pub facts: &'a [ArgumentFacts],
    /// Their keys, or none if the target stays out of the table.
    pub keys: &'a [Key],
    /// It was made for the [`facts_after`] this stage.
    pub next: Option<CallTarget>,
    /// It was made for `facts`.
    pub if_declined: IfDeclined,
    /// Whether only the method's guard will run.
    pub is_for_guard: bool,
    /// Those that every call meets, and leaves the answers of, before it comes to the target.
    pub needs: &'a [Need],
}

/// What to add to the address of a field of size zero, in the argument at `position`.
///
/// `next_method!()` knows its own parameter by its address, which such a field shares with other
/// values of its type. Any aligned address that is not null is valid for it, so it gets one that no
/// allocation has. A target with narrower pointers has no such range.
fn displacement(position: usize) -> usize {
    usize::try_from((position as u64 + 1) << 57).unwrap_or(0)
}

impl DispatchState {
    /// # Panics
    /// If the planner has erred, and the method cannot soundly be called with such arguments.
    pub(super) fn checked_entry(&mut self, request: &TargetRequest) -> CacheEntry<Context> {
        let TargetRequest { number, stage, facts, .. } = *request;
        let Code { method, dispatcher, written, serves_every_call } = self.codes[stage.method.code];
        let site = method.site;
        assert!(dispatcher == number && ptr::eq(site, stage.method.site));
        assert!(site.is_symmetric || !stage.method.is_swapped);
        assert!(method.signature.dispatched().count() == facts.len());

        let mut columns = Vec::new();
        let mut sees_enum = 0;
        for (at, parameter) in method.signature.dispatched().enumerate() {
            // The thunk of a swapped method puts the arguments into the written order first.
            let from = if stage.method.is_swapped { 1 - at } else { at };
            let position = self.position(number, from);
            let route = &stage.views[from].route;
            assert!(serves_every_call || !position.is_generic() || facts[from].is_type_of_call);
            // Only a primary method can do with a part: the others pass the whole argument on.
            assert!(facts[from].confined_to.is_none() || stage.method.gives_result());

            let key = request.keys.get(at).copied().unwrap_or(Key::NONE);
            if !stage.steps[from].is_empty() {
                let steps = &stage.steps[from];
                let wanted = Wanted {
                    number,
                    method: stage.method,
                    position: from,
                    facts: &facts[from],
                    steps,
                };
                columns.push(self.column_for_answer(key, parameter, wanted, request.needs));
                continue;
            }
            let Location { mut offset, meta, is_zero_sized_field, .. } = self.locate_parameter(
                parameter,
                position,
                &facts[from],
                route,
                request.is_for_guard,
            );
            if is_zero_sized_field && site.calls_next_method && parameter.access != Access::Own {
                offset += displacement(at);
            }
            let is_of_contents = facts[from].enclosing.is_some() && !leaves_contents(route);
            sees_enum |= u16::from(!is_of_contents) << at;
            columns.push(Column { key, offset, meta });
        }

        let is_plain = matches!(site.role, MethodRole::Primary | MethodRole::Fallback)
            && !site.calls_next_method
            && !site.is_symmetric
            && site.guard.is_none()
            && method.captures.is_none();
        let mut arguments = Vec::new();
        if site.calls_next_method {
            let positions = &self.registry.indexed(number).declaration.positions;
            arguments.extend(stage.views.iter().cloned().zip(facts_after(stage, facts, positions)));
        }
        let own = &mut self.dispatchers[number];
        let context = (!is_plain).then(|| {
            own.intern(Context {
                family: request.family,
                method: stage.method,
                written,
                captures: method.captures,
                ask: method.ask,
                next: request.next,
                if_declined: request.if_declined,
                sees_enum,
                arguments,
            })
        });
        own.entries.add(context, Some(method.thunk), &columns)
    }

    /// Checks that `parameter` may be an accessor's answer: a shared reference, with no auto traits.
    fn column_for_answer(
        &mut self,
        key: Key,
        parameter: WrittenParameter,
        wanted: Wanted,
        needs: &[Need],
    ) -> Column {
        let question = self.question_of_column(wanted, needs);
        assert!(parameter.class.read() == question.class && parameter.access == Access::Read);
        // The thunk looks for no answer where it has the declared class, or names a type parameter.
        let position = self.position(wanted.number, wanted.position);
        assert!(question.class != position.declared && position.kind != DeclaredKind::Exact);
        assert!(wanted.facts.has_auto_traits);
        Column::for_answer(key, DataPtr::new(question))
    }
}
