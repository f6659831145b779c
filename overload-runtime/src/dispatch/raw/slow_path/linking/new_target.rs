//! The one constructor of call targets.
//!
//! The planner is a large body of safe code that decides which method gets which part of an argument.
//! Nothing that it says is believed. This file follows each route by the casts that rustc has accepted,
//! from the facts of the argument to the parameter that the thunk makes, and panics where they do not
//! fit. It trusts the registry only to keep a declaration as it was given.
#![allow(unsafe_code)]

use crate::dispatch::hierarchy::{Class, Edge, Via};
use crate::dispatch::raw::cache::cache_entry::Column;
use crate::dispatch::raw::cache::call_target::{CallTarget, Context, IfDeclined};
use crate::dispatch::raw::erased::argument_facts::ArgumentFacts;
use crate::dispatch::raw::erased::cast_table::Cast;
use crate::dispatch::raw::erased::pointers::{DataPtr, Key, Metadata};
use crate::dispatch::raw::params::signature::WrittenParameter;
use crate::dispatch::raw::slow_path::state::{Code, DispatchState};
use crate::dispatch::resolution::{Access, DeclaredKind, MethodRole, PointerMode, Position, Stage};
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
}

/// Where a route through an argument ends.
struct Location {
    class: Class,
    offset: usize,
    meta: Metadata,
    /// Whether it is a field, or an enum or `&Rc` seen from the value in it.
    is_other_value: bool,
    /// Whether a string type has been turned into `str`.
    is_text: bool,
    is_zero_sized_field: bool,
}

/// The facts that hold for the stages after `stage`. If its method has a `&mut` to a part of an
/// argument and passes that on, the rest of the argument is out of reach.
pub fn facts_after(
    stage: &Stage,
    facts: &[ArgumentFacts],
    positions: &[Position],
) -> Vec<ArgumentFacts> {
    let mut after = facts.to_vec();
    if !stage.method.site.calls_next_method {
        return after;
    }
    for ((facts, view), position) in after.iter_mut().zip(&stage.views).zip(positions) {
        let is_field = |edge: &Edge| matches!(edge.via, Via::Field { .. });
        let last_field = view.route.iter().rposition(is_field);
        let is_in_variant = facts.enclosing.is_some() && !leaves_contents(&view.route);
        if position.mode == PointerMode::Exclusive && (last_field.is_some() || is_in_variant) {
            facts.confined_to = Some(view.route[..last_field.map_or(0, |last| last + 1)].to_vec());
        }
    }
    after
}

fn leaves_contents(route: &[Edge]) -> bool {
    route.iter().any(|edge| edge.via == Via::Enclosing)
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
    pub(crate) fn new_target(&mut self, request: &TargetRequest) -> CallTarget {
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
            columns.push(Column {
                key: request.keys.get(at).copied().unwrap_or(Key::NONE),
                offset,
                meta,
            });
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
        // SAFETY: this is that constructor.
        unsafe { CallTarget::new(own.entries.add(context, Some(method.thunk), &columns)) }
    }

    /// Follows `route`, and checks that the method may have `parameter` where it ends.
    fn locate_parameter(
        &self,
        parameter: WrittenParameter,
        position: &Position,
        facts: &ArgumentFacts,
        route: &[Edge],
        is_for_guard: bool,
    ) -> Location {
        let location = self.follow(facts, route);
        let written = parameter.class.read();
        assert!(location.class == self.registry.without_auto_traits(written, position.demanded));
        assert!(facts.has_auto_traits);
        if let Some(part) = &facts.confined_to {
            assert!(route.strip_prefix(&part[..]).is_some_and(|rest| !leaves_contents(rest)));
        }
        match position.kind {
            // The thunk names the type parameter, so its class is that very type.
            DeclaredKind::Exact => assert!(route.is_empty()),
            // The thunk finds the `Rc` itself in another way than what that holds.
            DeclaredKind::Counted => {
                assert!(leaves_contents(route) == (position.enclosing == Some(written)));
            }
            DeclaredKind::Object
            | DeclaredKind::Error
            | DeclaredKind::Enum
            | DeclaredKind::Generic => {}
        }
        let guard_only_borrows = match position.mode {
            PointerMode::Boxed | PointerMode::InPlace => is_for_guard,
            PointerMode::Shared | PointerMode::Exclusive | PointerMode::Rc | PointerMode::Arc => {
                false
            }
        };
        match parameter.access {
            Access::Own if !guard_only_borrows => {
                assert!(!location.is_other_value);
                assert!(!location.is_text || position.mode == PointerMode::Boxed);
            }
            Access::Write => assert!(!location.is_text),
            Access::Own | Access::Read | Access::Enclosing => {}
        }
        location
    }

    /// Applies the cast of each edge of `route`, and checks that they join up.
    fn follow(&self, facts: &ArgumentFacts, route: &[Edge]) -> Location {
        let mut here = Location {
            class: facts.class,
            offset: facts.offset(),
            meta: facts.meta,
            is_other_value: false,
            is_text: false,
            is_zero_sized_field: facts.enclosing.is_some_and(|outer| outer.has_zero_sized_field),
        };
        // The vtable as `dyn Any` of the field or the enum that the route has come to.
        let mut other_as_any = None;
        for (index, edge) in route.iter().enumerate() {
            assert!(edge.from == here.class && !here.is_text);
            match self.casts.get(edge) {
                Some(Cast::Coercion(coercion)) => {
                    // SAFETY: `meta` goes with the class that the route has come to, where the cast starts.
                    here.meta = unsafe { coercion.apply(here.meta) }.into();
                }
                Some(Cast::Text(text)) => {
                    here.meta = text.as_metadata();
                    here.is_text = true;
                }
                Some(Cast::Field { offset, as_any, is_zero_sized }) => {
                    here.offset += offset;
                    here.is_other_value = true;
                    here.is_zero_sized_field = is_zero_sized;
                    other_as_any = Some(as_any);
                }
                None if edge.via == Via::Enclosing => {
                    let outer =
                        facts.enclosing.filter(|outer| index == 0 && outer.class == edge.to);
                    other_as_any =
                        outer.expect("a route leaves a value for what it came in").as_any;
                    here.offset = 0;
                    here.is_other_value = true;
                    here.is_zero_sized_field = false;
                }
                None => {
                    let vtable = if here.is_other_value {
                        other_as_any.filter(|_| edge.to == Class::any())
                    } else {
                        facts.vtable(edge.to)
                    };
                    here.meta = vtable.expect("a route uses a vtable that the value has").into();
                }
            }
            here.class = edge.to;
        }
        here
    }
}
