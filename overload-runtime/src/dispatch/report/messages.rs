//! The whole messages about one call: each is a headline, details, help and notes.
//!
//! ```text
//! no method of `area` takes (char)
//!   of_square(Square) at src/main.rs:12
//!     argument 1 (`shape`): expected Square, found char
//! help: register a method for (char), or give `area` a body to fall back on
//! note: `area` is declared at src/main.rs:9
//! ```

use super::call_description::CallDescription;
use super::catalog::Catalog;
use super::{blocked, explanation, no_match, tie};
use crate::dispatch::resolution::{Failure, MethodEntry, MethodRole, Plan, Planner, View};
use std::format;
use std::string::String;
use std::vec;
use std::vec::Vec;

/// Writes the messages about a call whose arguments have certain types.
pub struct Report<'a> {
    call: CallDescription<'a>,
}

impl<'a> Report<'a> {
    pub fn new(planner: Planner<'a>, views: &[View]) -> Self {
        Self::with_catalog(planner, views, Catalog::new(planner))
    }

    pub(super) fn with_catalog(planner: Planner<'a>, views: &[View], catalog: Catalog) -> Self {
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
        match failure {
            Failure::NoMatch => {
                let noun = if call.is_overload_set() { "overload" } else { "method" };
                let arguments = call.argument_types();
                let headline = format!("no {noun} of `{}` takes ({arguments})", call.function());
                self.message(headline, no_match::lines(call))
            }
            Failure::Tie(tied) => {
                let headline = format!("the call `{}` is ambiguous", call.with_argument_types());
                self.message(headline, tie::lines(call, tied))
            }
            Failure::Blocked { method, position, obstacle } => {
                let headline = format!("the call `{}` cannot be made", call.with_argument_types());
                self.message(headline, blocked::lines(call, method, *position, obstacle))
            }
        }
    }

    /// The message of a `next_method!()` that fails in `running`.
    pub fn next_error(&self, running: &MethodEntry, failure: &Failure) -> String {
        let call = &self.call;
        let headline = format!("`next_method!()` fails in {}", call.names.describe_method(running));
        match failure {
            Failure::NoMatch => {
                let function = call.function();
                let details = vec![
                    format!("  no other method of `{function}` is left, and it has no fallback"),
                    format!("help: give `{function}` a body, or register a more general method"),
                ];
                self.message(headline, details)
            }
            Failure::Tie(tied) => {
                let precedence = tie::winning_precedence(tied);
                let mut details = call.method_lines(tied);
                details.push(format!("help: give one of these `precedence = {precedence}`"));
                self.message(headline + ": the next method is ambiguous", details)
            }
            Failure::Blocked { method, position, obstacle } => {
                self.message(headline, blocked::lines(call, method, *position, obstacle))
            }
        }
    }

    /// What `audit` says of a failing `next_method!()`. Calls of several types may come to the same
    /// one, so this names the call.
    pub(super) fn next_error_of_call(&self, running: &MethodEntry, failure: &Failure) -> String {
        let error = self.next_error(running, failure);
        format!("{error}\nnote: the call is `{}`", self.call.with_argument_types())
    }

    /// What `audit` says of types for which every method has a guard.
    pub(super) fn only_guarded(&self) -> String {
        let call = &self.call;
        let function = call.function();
        let arguments = call.argument_types();
        let methods: Vec<&MethodEntry> =
            call.plan().candidates.iter().map(|candidate| candidate.method).collect();
        let mut details = call.method_lines(&methods);
        details.push(format!(
            "help: for the values that no guard accepts, register a method without one, or give \
             `{function}` a body"
        ));
        self.message(format!("only guarded methods of `{function}` take ({arguments})"), details)
    }

    /// What `audit` says of a method whose class at `at` is above no variant of the enum.
    pub(super) fn unreachable(&self, method: &MethodEntry, at: usize) -> String {
        let call = &self.call;
        let enum_name = call.names.of(call.planner.declaration.positions[at].declared);
        let wanted = call.names.of(method.signature[at].class);
        let method = call.names.describe_method(method);
        let details = vec![
            format!("  {}: no variant of {enum_name} holds just a {wanted}", call.argument(at)),
            format!("help: take the only field of a variant, or {enum_name} itself"),
        ];
        self.message(format!("no call of `{}` can reach {method}", call.function()), details)
    }

    /// The guards that are asked, what runs if none holds, and why each other method does not.
    pub fn explanation(&self, plan: &Plan) -> String {
        let call = &self.call;
        let mut lines = Vec::new();
        let guards = explanation::guard_lines(call, plan);
        let has_guards = !guards.is_empty();
        if has_guards {
            lines.push(format!("`{}` asks, while the answer matters", call.with_argument_types()));
            lines.extend(guards);
        }

        let stages = match plan.run_assuming(|_| false) {
            Ok(stages) => stages,
            Err(failure) => {
                if has_guards {
                    lines.push("and where no guard holds".into());
                }
                lines.push(self.error(&failure));
                return lines.join("\n");
            }
        };
        if has_guards {
            lines.push("and where no guard holds, runs".into());
        } else {
            lines.push(format!("`{}` runs", call.with_argument_types()));
        }
        lines.extend(explanation::run_lines(call, plan, stages));

        let left_out = explanation::left_out_lines(call, plan, stages);
        if !left_out.is_empty() {
            lines.push("and not".into());
            lines.extend(left_out);
        }
        lines.extend(call.unnamed_type_notes());
        lines.join("\n")
    }

    /// Joins the lines of an error, and adds the notes that every error ends with.
    fn message(&self, headline: String, details: Vec<String>) -> String {
        let site = self.call.planner.declaration.site;
        let mut lines = vec![headline];
        lines.extend(details);
        lines.extend(self.call.unnamed_type_notes());
        lines.push(format!("note: `{}` is declared at {}:{}", site.name, site.file, site.line));
        lines.join("\n")
    }
}
