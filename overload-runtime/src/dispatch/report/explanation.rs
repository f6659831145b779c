//! The parts of what `Dispatcher::explain` says: the guards that are asked, what runs if none holds,
//! and why each other method does not.

use super::call_description::CallDescription;
use crate::dispatch::resolution::{Candidate, MethodEntry, MethodRole, Plan, Stage};
use std::format;
use std::string::String;
use std::vec::Vec;

fn guarded_candidates(plan: &Plan) -> impl Iterator<Item = &Candidate> {
    plan.candidates.iter().filter(|candidate| candidate.method.is_guarded())
}

/// The guarded methods, in the order that their guards are asked.
pub fn guard_lines(call: &CallDescription, plan: &Plan) -> Vec<String> {
    let mut lines = Vec::new();
    for candidate in guarded_candidates(plan) {
        lines.push(call.method_line(candidate.method));
        lines.extend(call.conversion_lines(candidate));
    }
    lines
}

/// The methods of `stages`, in the order that they do their work.
pub fn run_lines(call: &CallDescription, plan: &Plan, stages: &[Stage]) -> Vec<String> {
    let methods = || stages.iter().map(|stage| stage.method);
    let best = methods().find(|method| method.gives_result());
    // An `after` stage does its work once the stages after it have returned.
    let after = methods().filter(|method| method.site.role == MethodRole::After);
    let others = methods().filter(|method| method.site.role != MethodRole::After);

    let mut lines = Vec::new();
    for method in others.chain(after.rev()) {
        let mut line = call.method_line(method);
        if method.gives_result() && Some(method) != best {
            line += ", through `next_method!()`";
        }
        lines.push(line);
        lines.extend(call.conversion_lines_in(plan, method));
    }
    lines
}

/// Each method that is not in `stages` and whose guard is not asked, with the reason.
pub fn left_out_lines(call: &CallDescription, plan: &Plan, stages: &[Stage]) -> Vec<String> {
    let mut lines = Vec::new();
    for &method in call.methods.iter() {
        let runs = stages.iter().any(|stage| stage.method == method);
        if runs || guarded_candidates(plan).any(|candidate| candidate.method == method) {
            continue;
        }
        lines.push(call.method_line(method));
        if call.fits(method) {
            lines.push(format!("    {}", reason_for_losing(call, method, stages)));
        } else {
            lines.extend(call.mismatch_lines(method));
        }
    }
    lines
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
            && !other.is_guarded()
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
