//! The details of an ambiguous call: the methods that tie, and what would settle that.

use super::call_description::{CallDescription, MAX_LISTED};
use super::draft::Draft;
use crate::dispatch::hierarchy::Class;
use crate::dispatch::resolution::{MethodEntry, Parameter, Site};
use std::vec::Vec;

/// Writes the lines below the headline.
pub fn write_details(draft: &mut Draft, call: &CallDescription, tied: &[&MethodEntry]) {
    let plan = call.plan();
    for method in tied.iter().take(MAX_LISTED) {
        call.write_method(draft, method);
        call.write_conversions_in(draft, &plan, method);
        for candidate in plan.candidates.iter().filter(|candidate| candidate.method == *method) {
            call.write_accessors(draft, &candidate.steps);
        }
    }
    write_help(draft, call, tied);
    write_promotion_note(draft, call, tied);
}

/// The precedence that would let one of `tied` win.
pub fn winning_precedence(tied: &[&MethodEntry]) -> i32 {
    tied[0].precedence.saturating_add(1)
}

fn write_help(draft: &mut Draft, call: &CallDescription, tied: &[&MethodEntry]) {
    let settling = settling_method(call, tied);
    if call.is_overload_set() {
        if settling.is_some() {
            writeln!(draft, "help: add an overload for ({})", call.argument_types());
        } else {
            writeln!(
                draft,
                "help: `apply` cannot tell a value from a reference to it: take `dyn` off one of these"
            );
        }
        return;
    }
    if let Some(settling) = settling {
        let classes = call.names.list(settling.classes());
        write!(draft, "help: register a method for ({classes}), or give one of these");
    } else if tied.iter().any(|method| method.is_guarded()) {
        write!(draft, "help: make the guards exclude each other, or give one of these");
    } else if is_added_repeatedly(tied) {
        writeln!(draft, "note: one `add_method!` ran more than once, and its earlier methods stay");
        write!(draft, "help: run it only once, or raise its precedence each time, next to");
    } else if tied.iter().any(|method| is_added_at_run_time(method)) {
        writeln!(draft, "note: `add_method!` replaces no method, and none can be removed");
        write!(draft, "help: to override the others, add the method with");
    } else {
        write!(draft, "help: remove one of these, or give one");
    }
    writeln!(draft, " `precedence = {}`", winning_precedence(tied));
}

/// Whether `add_method!` made the method. No function can have the name of a closure's site.
fn is_added_at_run_time(method: &MethodEntry) -> bool {
    method.site.name == "{closure}"
}

/// Whether all of `tied` come from one `add_method!`, so that a fixed precedence would tie again.
fn is_added_repeatedly(tied: &[&MethodEntry]) -> bool {
    is_added_at_run_time(tied[0]) && tied.iter().all(|method| method.site == tied[0].site)
}

/// A method that the user could add, and that would win against all of `tied`.
fn settling_method(call: &CallDescription, tied: &[&MethodEntry]) -> Option<MethodEntry> {
    let first = tied[0];
    if tied.iter().all(|method| method.is_guarded() && method.has_same_classes(first)) {
        return None;
    }
    let mut signature = Vec::new();
    for at in 0..call.arguments.len() {
        let class = narrowest_class(call, tied, at);
        signature.push(Parameter { class, list: None, ..first.signature[at] });
    }
    let settling = MethodEntry { site: &Site::PLAIN, signature, ..*first };
    // A method that does not fit needs a conversion, and so loses to any that does fit.
    let specificity = call.planner.specificity();
    let wins = tied.iter().all(|method| specificity.beats(&settling, method) || !call.fits(method));
    wins.then_some(settling)
}

/// Of the classes that `tied` have at the position `at`, one that takes the argument and is under all
/// the others. Failing that, the argument's own class.
fn narrowest_class(call: &CallDescription, tied: &[&MethodEntry], at: usize) -> Class {
    let specificity = call.planner.specificity();
    let argument = call.arguments[at];
    let classes = || tied.iter().map(|method| method.signature[at].class);
    let is_narrowest = |class: &Class| {
        specificity.is_under(at, argument, *class)
            && classes().all(|other| specificity.is_under(at, *class, other))
    };
    classes().find(is_narrowest).unwrap_or(argument)
}

/// Writes why `promote` has not settled a tie among converted methods.
fn write_promotion_note(draft: &mut Draft, call: &CallDescription, tied: &[&MethodEntry]) {
    let differs = |method: &&MethodEntry| !method.has_same_classes(tied[0]);
    if call.promoted.contains(&tied[0]) && tied.iter().any(differs) {
        writeln!(
            draft,
            "note: none of these is narrower than the others; one is where `converts!` leads from \
             its classes to theirs, and not back"
        );
    }
}
