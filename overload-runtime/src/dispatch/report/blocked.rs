//! The details of a call whose method cannot be handed an argument: what is in the way, and help.

use super::call_description::CallDescription;
use crate::dispatch::hierarchy::{Edge, MAX_ROUTES, Route, sort};
use crate::dispatch::resolution::{DeclaredKind, MethodEntry, Obstacle, PointerMode};
use std::format;
use std::string::String;
use std::vec;
use std::vec::Vec;

/// The lines below the headline, where `obstacle` keeps the argument at `at` from `method`.
pub fn lines(
    call: &CallDescription,
    method: &MethodEntry,
    at: usize,
    obstacle: &Obstacle,
) -> Vec<String> {
    let Diagnosis { problem, help } = diagnose(call, method, at, obstacle);
    let argument = call.argument(at);
    vec![call.method_line(method), format!("    {argument}: {problem}"), format!("help: {help}")]
}

struct Diagnosis {
    problem: String,
    help: String,
}

fn diagnose(
    call: &CallDescription,
    method: &MethodEntry,
    at: usize,
    obstacle: &Obstacle,
) -> Diagnosis {
    let wanted = call.names.of(method.signature[at].class);
    let given = call.names.of(call.arguments[at]);
    let position = &call.planner.declaration.positions[at];
    let is_mutable_enum =
        position.kind == DeclaredKind::Enum && position.mode == PointerMode::Exclusive;
    match obstacle {
        Obstacle::SeveralRoutes(routes) => Diagnosis {
            problem: format!("{given} is a {wanted} through each of {}", field_paths(routes)),
            help: format!("register a method for {given}, or keep `#[base]` on one field"),
        },
        Obstacle::Slicing(route) => Diagnosis {
            problem: format!(
                "an owned {given} would be cut down to its field {}",
                field_path(route)
            ),
            help: format!("register a method for {given}, or dispatch on a reference"),
        },
        Obstacle::SeveralChains => Diagnosis {
            problem: format!("{given} converts to a {wanted} in several equally short ways"),
            help: format!("add a shorter one with `converts!`, or register a method for {given}"),
        },
        Obstacle::OnlyBorrowed => Diagnosis {
            problem: "the running method has only a reference, and this one takes ownership".into(),
            help: "let the running method take the parameter as its dispatcher does".into(),
        },
        Obstacle::UnknownAutoTraits => Diagnosis {
            problem: format!(
                "{given} is not known to be as `Send` and `Sync` as the declared type"
            ),
            help: "put it under the declared trait with `#[class]` or `is_a!`".into(),
        },
        Obstacle::NoInstance => Diagnosis {
            problem: format!("the generic fallback has never been compiled for {given}"),
            help: format!(
                "pass on a value of the type that the call has, or register a method for {given} \
                 that calls `next_method!()`; in an `impl`, put the attribute on the block too"
            ),
        },
        Obstacle::NoRoute(held) if is_mutable_enum => Diagnosis {
            problem: format!(
                "the running method has a `&mut` to the {} in a variant, and so cannot give up the \
                 whole enum",
                call.names.of(*held)
            ),
            help: "choose with `when = ..` in place of `next_method!()`, or take the enum".into(),
        },
        Obstacle::NoRoute(held) => Diagnosis {
            problem: format!(
                "the running method has only a {}, which is not known to be a {wanted}",
                call.names.of(*held)
            ),
            help: "call the method through its dispatcher and leave the parameter as it is, or \
                   declare the edge with `#[class]` or `is_a!`"
                .into(),
        },
    }
}

/// `` `left.base` ``
fn field_path(route: &Route) -> String {
    let fields: Vec<&str> = route.iter().filter_map(Edge::field).collect();
    format!("`{}`", fields.join("."))
}

/// `` `left.base` and `right.base` ``
fn field_paths(routes: &[Route]) -> String {
    let mut paths: Vec<String> = routes.iter().map(field_path).collect();
    sort(&mut paths, String::cmp);
    // The search stops at this number, so there may be others.
    if paths.len() == MAX_ROUTES {
        paths[MAX_ROUTES - 1] = "more".into();
    }
    paths.join(" and ")
}
