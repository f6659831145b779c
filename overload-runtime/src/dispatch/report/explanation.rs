//! The parts of what `Dispatcher::explain` says: the guards that are asked, what runs if none holds,
//! and why each other method does not.

use super::call_description::CallDescription;
use super::draft::Draft;
use crate::dispatch::resolution::{Candidate, MethodEntry, MethodRole, Narrowness, Plan, Stage};
use std::format;
use std::string::String;

/// The candidates that have a guard or need an accessor.
pub fn guarded_candidates(plan: &Plan) -> impl Iterator<Item = &Candidate> {
    plan.candidates.iter().filter(|candidate| candidate.is_conditional())
}

/// Writes the guarded methods, in the order that their guards are asked.
pub fn write_guards(draft: &mut Draft, call: &CallDescription, plan: &Plan) {
    for candidate in guarded_candidates(plan) {
        call.write_method(draft, candidate.method);
        call.write_swap(draft, candidate.method);
        call.write_conversions(draft, candidate);
        call.write_accessors(draft, &candidate.steps);
    }
}

/// Writes the methods of `stages`, in the order that they do their work.
pub fn write_run(draft: &mut Draft, call: &CallDescription, plan: &Plan, stages: &[Stage]) {
    let methods = || stages.iter().map(|stage| stage.method);
    let best = methods().find(|method| method.gives_result());
    // An `after` stage does its work once the stages after it have returned.
    let after = methods().filter(|method| method.site.role == MethodRole::After);
    let others = methods().filter(|method| method.site.role != MethodRole::After);

    for method in others.chain(after.rev()) {
        write!(draft, "  {}", call.names.describe_method(method));
        if method.gives_result() && Some(method) != best {
            write!(draft, ", through `next_method!()`");
        }
        writeln!(draft);
        call.write_swap(draft, method);
        call.write_conversions_in(draft, plan, method);
        for stage in stages.iter().filter(|stage| stage.method == method) {
            call.write_accessors(draft, &stage.steps);
        }
    }
}

/// Writes each method that is not in `stages` and whose guard is not asked, with the reason.
pub fn write_left_out(draft: &mut Draft, call: &CallDescription, plan: &Plan, stages: &[Stage]) {
    for &method in call.methods.iter() {
        let runs = stages.iter().any(|stage| stage.method == method);
        if runs || guarded_candidates(plan).any(|candidate| candidate.method == method) {
            continue;
        }
        call.write_method(draft, method);
        if call.fits(method) {
            writeln!(draft, "    {}", reason_for_losing(call, method, stages));
        } else if let Some(reason) = reason_under_promotion(call, method, stages) {
            writeln!(draft, "    {reason}");
        } else {
            call.write_mismatches(draft, method);
        }
    }
}

/// Why `method` is not among `stages`, though it takes the types of the arguments.
fn reason_for_losing(call: &CallDescription, method: &MethodEntry, stages: &[Stage]) -> String {
    let role = method.site.role;
    if role == MethodRole::Fallback {
        return "a method applies".into();
    }
    let running =
        || stages.iter().map(|stage| stage.method).filter(|other| other.site.role == role);
    let is_more_specific = |other: &&MethodEntry| {
        other.site.role == role
            && call.fits(other)
            && !call.is_conditional(other)
            && call.planner.specificity().beats(other, method)
    };
    let wins_by_precedence =
        |other: &&MethodEntry| !is_more_specific(other) && other.precedence > method.precedence;

    if role == MethodRole::Primary
        && let Some(winner) = running().find(wins_by_precedence)
    {
        return format!("its precedence is lower than that of `{}`", winner.site.name);
    }
    // A method that runs is the better one to name, so those are searched first.
    if let Some(winner) = running().chain(call.methods.iter().copied()).find(is_more_specific) {
        return format!("`{}` is more specific", winner.site.name);
    }
    if method.is_swapped && running().any(|other| other.is_same_function(method)) {
        "the written order fits as well".into()
    } else if role == MethodRole::Primary {
        "its precedence is lower".into()
    } else {
        "a method before it does not go on".into()
    }
}

/// Why `method` is not among `stages`, if it would apply after promotion.
fn reason_under_promotion(
    call: &CallDescription,
    method: &MethodEntry,
    stages: &[Stage],
) -> Option<String> {
    if !call.promoted.contains(&method) {
        return None;
    }
    let winner = stages.iter().map(|stage| stage.method).find(|other| other.gives_result())?;
    let specificity = call.planner.specificity();
    let name = |other: &MethodEntry| {
        format!("`{}({})`", other.site.name, call.names.list(other.classes()))
    };
    if !call.promoted.contains(&winner) {
        return Some(format!("{} needs no conversion", name(winner)));
    }
    let narrowness = Narrowness::among(specificity, &call.promoted);
    // The method that runs is the better one to name, so it is tried first.
    let mut others = [winner].into_iter().chain(call.promoted.iter().copied());
    let narrower =
        others.find(|other| !other.is_guarded() && narrowness.is_narrower(other, method));
    Some(match narrower {
        Some(narrower) => format!("{} is narrower", name(narrower)),
        None if winner.precedence > method.precedence => {
            format!("its precedence is lower than that of {}", name(winner))
        }
        None if method.is_swapped && winner.is_same_function(method) => {
            "the written order fits as well".into()
        }
        None => "another method for these classes is more specific".into(),
    })
}
