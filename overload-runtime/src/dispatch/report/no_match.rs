//! The details of a call that no method takes: the closest methods, why each fails, and help.

use super::call_description::{CallDescription, MAX_LISTED};
use crate::dispatch::hierarchy::{Class, Map, sort};
use crate::dispatch::resolution::{Candidate, MethodEntry, MethodRole};
use std::format;
use std::string::String;
use std::vec;
use std::vec::Vec;

/// The methods that take the types of the call, and so must have had a false guard.
type Declined<'a> = Map<&'a MethodEntry, &'a Candidate>;

/// The lines below the headline.
pub fn lines(call: &CallDescription) -> Vec<String> {
    let wanted = call.planner.declaration.positions.len();
    let given = call.arguments.len();
    if !call.is_overload_set() && wanted != given {
        return vec![format!("  it dispatches on {wanted} of its arguments, not {given}")];
    }
    let plan = call.plan();
    let mut declined = Declined::default();
    for candidate in &plan.candidates {
        declined.entry(candidate.method).or_insert(candidate);
    }
    let methods = closest_first(call, &declined);

    let mut lines = Vec::new();
    for method in methods.iter().take(MAX_LISTED) {
        lines.push(call.method_line(method));
        match declined.get(method) {
            Some(candidate) => {
                lines.extend(call.conversion_lines(candidate));
                lines.push("    its guard is false".into());
            }
            None => lines.extend(call.mismatch_lines(method)),
        }
    }
    if methods.len() > MAX_LISTED {
        lines.push(format!("  and {} more", methods.len() - MAX_LISTED));
    }
    lines.extend(advice(call, &methods));
    lines
}

/// The primary methods: first by how far their number of parameters is off, and then by how many
/// lines it takes to say why they fail. The lines are only counted, as there may be thousands.
fn closest_first(call: &CallDescription, declined: &Declined) -> Vec<&'static MethodEntry> {
    let given = call.arguments.len();
    let mut with_distances = Vec::new();
    for &method in call.methods.iter().filter(|method| method.site.role == MethodRole::Primary) {
        let line_count = match declined.get(method) {
            Some(candidate) => 1 + candidate.conversions().count(),
            None if method.signature.len() != given => 1,
            None => call.mismatches(method).count(),
        };
        let distance = (method.signature.len().abs_diff(given), line_count);
        with_distances.push((distance, method));
    }
    sort(&mut with_distances, |(one, _), (other, _)| one.cmp(other));
    with_distances.into_iter().map(|(_, method)| method).collect()
}

/// The help and the notes, where the dispatcher has the primary `methods`.
fn advice(call: &CallDescription, methods: &[&MethodEntry]) -> Vec<String> {
    let mut lines = Vec::new();
    if methods.is_empty() {
        lines.push("  it has no methods".into());
        lines.push(
            "note: a crate that the program never names registers nothing: add `use that_crate as _;`"
                .into(),
        );
    }
    if call.planner.declaration.positions.iter().any(|position| position.converts) {
        lines.push("note: no chain of `converts!` leads to a method that applies".into());
    }
    if !call.is_overload_set() {
        let function = call.function();
        let arguments = call.argument_types();
        lines.push(format!(
            "help: register a method for ({arguments}), or give `{function}` a body to fall back on"
        ));
    }
    let is_trait = |class: Class| !class.is_concrete && class != Class::of::<str>();
    if methods.iter().any(|method| call.mismatches(method).any(|(_, class)| is_trait(class))) {
        lines.push(
            "note: a type is under a trait only by `#[class]` on its impl, or by `is_a!(Type: Trait)`"
                .into(),
        );
    }
    lines
}
