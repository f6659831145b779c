//! The whole messages about one call: each is a headline, details, help and notes.
//!
//! ```text
//! no method of `area` takes (char)
//!   of_square(Square) at src/main.rs:12
//!     argument 1 (`shape`): expected Square, found char
//! help: register a method for (char), or give `area` a body to fall back on
//! note: `area` is declared at src/main.rs:9
//! ```

use super::call_description::{CallDescription, MAX_LISTED};
use super::catalog::Catalog;
use super::draft::Draft;
use super::{blocked, explanation, no_match, tie};
use crate::dispatch::resolution::{
    Candidate, Failure, MethodEntry, MethodRole, Plan, Planner, View,
};
use std::format;
use std::string::String;

/// Writes the messages about a call whose arguments have certain types.
pub struct Report<'a> {
    call: CallDescription<'a>,
}

impl<'a> Report<'a> {
    pub fn new(planner: Planner<'a>, views: &'a [View]) -> Self {
        Self::with_catalog(planner, views, Catalog::new(planner))
    }

    pub(super) fn with_catalog(planner: Planner<'a>, views: &'a [View], catalog: Catalog) -> Self {
        Self { call: CallDescription::new(planner, views, catalog) }
    }

    /// Leaves out the methods whose `code` is this one or higher. A message is written when it is
    /// read, and would otherwise list methods that were added after the call had failed.
    pub fn without_methods_from(mut self, code: usize) -> Self {
        // The entry that stands for a generic fallback has no code, and is there from the start.
        let is_earlier =
            |method: &&MethodEntry| method.code < code || method.site.role == MethodRole::Fallback;
        self.call.methods = self.call.methods.iter().copied().filter(is_earlier).collect();
        self
    }

    /// The message of a call that fails.
    pub fn error(&self, failure: &Failure) -> String {
        let call = &self.call;
        let mut draft = Draft::default();
        match failure {
            Failure::NoMatch => {
                let noun = if call.is_overload_set() { "overload" } else { "method" };
                let arguments = call.argument_types();
                writeln!(draft, "no {noun} of `{}` takes ({arguments})", call.function());
                no_match::write_details(&mut draft, call);
            }
            Failure::Tie(tied) => {
                writeln!(draft, "the call `{}` is ambiguous", call.with_argument_types());
                tie::write_details(&mut draft, call, tied);
            }
            Failure::Blocked { method, position, obstacle } => {
                writeln!(draft, "the call `{}` cannot be made", call.with_argument_types());
                blocked::write_details(&mut draft, call, method, *position, obstacle);
            }
        }
        self.with_notes(draft)
    }

    /// The message of a `next_method!()` that fails in `running`.
    pub fn next_error(&self, running: &MethodEntry, failure: &Failure) -> String {
        let call = &self.call;
        let mut draft = Draft::default();
        write!(draft, "`next_method!()` fails in {}", call.names.describe_method(running));
        match failure {
            Failure::NoMatch => {
                let function = call.function();
                writeln!(draft);
                writeln!(
                    draft,
                    "  no other method of `{function}` is left, and it has no fallback"
                );
                writeln!(
                    draft,
                    "help: give `{function}` a body, or register a more general method"
                );
            }
            Failure::Tie(tied) => {
                let precedence = tie::winning_precedence(tied);
                writeln!(draft, ": the next method is ambiguous");
                call.write_methods(&mut draft, tied);
                writeln!(draft, "help: give one of these `precedence = {precedence}`");
            }
            Failure::Blocked { method, position, obstacle } => {
                writeln!(draft);
                blocked::write_details(&mut draft, call, method, *position, obstacle);
            }
        }
        self.with_notes(draft)
    }

    /// What `audit` says of a failing `next_method!()`. Calls of several types may come to the same
    /// one, so this names the call.
    pub(super) fn next_error_of_call(&self, running: &MethodEntry, failure: &Failure) -> String {
        let error = self.next_error(running, failure);
        format!("{error}\nnote: the call is `{}`", self.call.with_argument_types())
    }

    /// What `audit` says of types for which every method has a guard or needs an accessor.
    pub(super) fn only_guarded(&self) -> String {
        let call = &self.call;
        let function = call.function();
        let arguments = call.argument_types();
        let mut draft = Draft::default();
        let plan = call.plan();
        let has_guards = plan.candidates.iter().any(|candidate| candidate.method.is_guarded());
        let asks_accessors = plan.candidates.iter().any(Candidate::needs_accessors);
        if asks_accessors {
            let or_guard = if has_guards { " or a guard holds" } else { "" };
            writeln!(
                draft,
                "`{function}` takes ({arguments}) only where an accessor answers{or_guard}"
            );
        } else {
            writeln!(draft, "only guarded methods of `{function}` take ({arguments})");
        }
        for candidate in plan.candidates.iter().take(MAX_LISTED) {
            call.write_method(&mut draft, candidate.method);
            call.write_accessors(&mut draft, &candidate.steps);
        }
        let cure = if asks_accessors {
            "for the other values, register a method that takes them all"
        } else {
            "for the values that no guard accepts, register a method without one"
        };
        writeln!(draft, "help: {cure}, or give `{function}` a body");
        self.with_notes(draft)
    }

    /// What `audit` says of a method whose class at `at` is above no variant of the enum.
    pub(super) fn unreachable(&self, method: &MethodEntry, at: usize) -> String {
        let call = &self.call;
        let enum_name = call.names.of(call.planner.declaration.positions[at].declared);
        let wanted = call.names.of(method.signature[at].class);
        let method = call.names.describe_method(method);
        let mut draft = Draft::default();
        writeln!(draft, "no call of `{}` can reach {method}", call.function());
        writeln!(draft, "  {}: no variant of {enum_name} holds just a {wanted}", call.argument(at));
        writeln!(draft, "help: take the only field of a variant, or {enum_name} itself");
        self.with_notes(draft)
    }

    /// The guards that are asked, what runs if none holds, and why each other method does not.
    pub fn explanation(&self, plan: &Plan) -> String {
        let call = &self.call;
        let mut draft = Draft::default();
        let has_guards = explanation::guarded_candidates(plan).next().is_some();
        if has_guards {
            writeln!(draft, "`{}` asks, while the answer matters", call.with_argument_types());
            explanation::write_guards(&mut draft, call, plan);
        }

        let asks_accessors = plan.candidates.iter().any(Candidate::needs_accessors);
        let otherwise = if asks_accessors { "none of these applies" } else { "no guard holds" };
        let stages = match plan.run_assuming(|_| false) {
            Ok(stages) => stages,
            Err(failure) => {
                if has_guards {
                    writeln!(draft, "and where {otherwise}");
                }
                writeln!(draft, "{}", self.error(&failure));
                return draft.finish();
            }
        };
        if has_guards {
            writeln!(draft, "and where {otherwise}, runs");
        } else {
            writeln!(draft, "`{}` runs", call.with_argument_types());
        }
        explanation::write_run(&mut draft, call, plan, stages);

        let mut left_out = Draft::default();
        explanation::write_left_out(&mut left_out, call, plan, stages);
        let left_out = left_out.finish();
        if !left_out.is_empty() {
            writeln!(draft, "and not\n{left_out}");
        }
        call.write_unnamed_type_notes(&mut draft);
        draft.finish()
    }

    /// Finishes an error with the notes that every one ends with.
    fn with_notes(&self, mut draft: Draft) -> String {
        let site = self.call.planner.declaration.site;
        self.call.write_unnamed_type_notes(&mut draft);
        writeln!(draft, "note: `{}` is declared at {}:{}", site.name, site.file, site.line);
        draft.finish()
    }
}
