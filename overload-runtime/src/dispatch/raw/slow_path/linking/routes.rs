//! Checks that a method may have what a route leads to.
//!
//! Trusted: a parameter gets no more of an argument than the caller has given up (facts 4 and 6).

use super::location::Location;
use crate::dispatch::hierarchy::{Edge, Via};
use crate::dispatch::raw::erased::argument_facts::ArgumentFacts;
use crate::dispatch::raw::params::signature::WrittenParameter;
use crate::dispatch::raw::slow_path::state::DispatchState;
use crate::dispatch::resolution::{Access, DeclaredKind, PointerMode, Position, Stage};
use std::vec::Vec;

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

pub fn leaves_contents(route: &[Edge]) -> bool {
    route.iter().any(|edge| edge.via == Via::Enclosing)
}

/// # Panics
/// If `route` leaves the part of the argument that a `&mut` has confined the call to.
pub fn check_within_reach(facts: &ArgumentFacts, route: &[Edge]) {
    if let Some(part) = &facts.confined_to {
        assert!(route.strip_prefix(&part[..]).is_some_and(|rest| !leaves_contents(rest)));
    }
}

impl DispatchState {
    /// Follows `route`, and checks that the method may have `parameter` where it ends.
    pub(super) fn locate_parameter(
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
        check_within_reach(facts, route);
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
}
