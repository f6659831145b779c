//! The details of a call that no method takes: the closest methods, why each fails, and help.

use super::call_description::{CallDescription, MAX_LISTED};
use super::draft::Draft;
use crate::dispatch::hierarchy::{Class, Map, reorder, sorted_indices};
use crate::dispatch::resolution::{Candidate, MethodEntry, MethodRole};
use std::vec::Vec;

/// The methods that take the types of the call, and so must have had a false guard or no answer.
type Declined<'a> = Map<&'a MethodEntry, &'a Candidate>;

/// Writes the lines below the headline.
pub fn write_details(draft: &mut Draft, call: &CallDescription) {
    let wanted = call.planner.declaration.positions.len();
    let given = call.arguments.len();
    if !call.is_overload_set() && wanted != given {
        writeln!(draft, "  it dispatches on {wanted} of its arguments, not {given}");
        return;
    }
    let plan = call.plan();
    let mut declined = Declined::default();
    for candidate in &plan.candidates {
        if !declined.contains_key(&candidate.method) {
            declined.insert(candidate.method, candidate);
        }
    }
    let methods = closest_first(call, &declined);

    for method in methods.iter().take(MAX_LISTED) {
        call.write_method(draft, method);
        match declined.get(method) {
            Some(candidate) => {
                call.write_swap(draft, method);
                call.write_conversions(draft, candidate);
                call.write_accessors(draft, &candidate.steps);
                let reason = match (candidate.needs_accessors(), method.is_guarded()) {
                    (false, _) => "its guard is false",
                    (true, false) => "an accessor gives `None`",
                    (true, true) => "an accessor gives `None`, or its guard is false",
                };
                writeln!(draft, "    {reason}");
            }
            None => call.write_mismatches(draft, method),
        }
    }
    if methods.len() > MAX_LISTED {
        writeln!(draft, "  and {} more", methods.len() - MAX_LISTED);
    }
    write_advice(draft, call, &methods);
}

/// The primary methods: first by how far their number of parameters is off, and then by how many
/// lines it takes to say why they fail. The lines are only counted, as there may be thousands.
fn closest_first(call: &CallDescription, declined: &Declined) -> Vec<&'static MethodEntry> {
    let given = call.arguments.len();
    let mut methods = Vec::new();
    let mut distances = Vec::new();
    for &method in call.methods.iter().filter(|method| method.site.role == MethodRole::Primary) {
        let line_count = match declined.get(&method) {
            Some(candidate) => 1 + candidate.conversions().count(),
            None if method.signature.len() != given => 1,
            None => call.mismatches(method).count(),
        };
        methods.push(method);
        distances.push((method.signature.len().abs_diff(given), line_count));
    }
    let order = sorted_indices(methods.len(), &|one, other| distances[one].cmp(&distances[other]));
    reorder(&mut methods, order);
    methods
}

/// Writes the help and the notes, where the dispatcher has the primary `methods`.
fn write_advice(draft: &mut Draft, call: &CallDescription, methods: &[&MethodEntry]) {
    if methods.is_empty() {
        writeln!(draft, "  it has no methods");
        writeln!(
            draft,
            "note: a crate that the program never names registers nothing: add `use that_crate as _;`"
        );
    }
    if call.planner.declaration.positions.iter().any(|position| position.converts) {
        writeln!(draft, "note: no chain of `converts!` leads to a method that applies");
    }
    if !call.is_overload_set() {
        let function = call.function();
        let arguments = call.argument_types();
        writeln!(
            draft,
            "help: register a method for ({arguments}), or give `{function}` a body to fall back on"
        );
    }
    let is_trait = |class: Class| !class.is_concrete && class != Class::of::<str>();
    if methods.iter().any(|method| call.mismatches(method).any(|(_, class)| is_trait(class))) {
        writeln!(
            draft,
            "note: a type is under a trait only by `#[class]` on its impl, or by `is_a!(Type: Trait)`"
        );
    }
}
