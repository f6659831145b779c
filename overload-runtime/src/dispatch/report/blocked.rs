//! The details of a call whose method cannot be handed an argument: what is in the way, and help.

use super::call_description::CallDescription;
use super::draft::Draft;
use crate::dispatch::hierarchy::{Class, Edge, MAX_ROUTES, Route, sort};
use crate::dispatch::resolution::{DeclaredKind, MethodEntry, Obstacle, PointerMode};
use std::string::String;
use std::vec::Vec;

/// Writes the lines below the headline, where `obstacle` keeps the argument at `at` from `method`.
pub fn write_details(
    draft: &mut Draft,
    call: &CallDescription,
    method: &MethodEntry,
    at: usize,
    obstacle: &Obstacle,
) {
    call.write_method(draft, method);
    write!(draft, "    {}: ", call.argument(at));

    let wanted = call.names.of(method.signature[at].class);
    let given = call.names.of(call.arguments[at]);
    let position = &call.planner.declaration.positions[at];
    let is_mutable_enum =
        position.kind == DeclaredKind::Enum && position.mode == PointerMode::Exclusive;
    match obstacle {
        Obstacle::SeveralRoutes(routes) => {
            writeln!(draft, "{given} is a {wanted} through each of {}", field_paths(routes));
            writeln!(draft, "help: register a method for {given}, or keep `#[base]` on one field");
        }
        Obstacle::Slicing(route) => {
            writeln!(
                draft,
                "an owned {given} would be cut down to its field {}",
                field_path(route)
            );
            writeln!(draft, "help: register a method for {given}, or dispatch on a reference");
        }
        Obstacle::SeveralChains => {
            writeln!(draft, "{given} converts to a {wanted} in several equally short ways");
            let cure = if position.promotes {
                "two `converts!` on the way have the same types: remove one"
            } else {
                "write `promote` in place of `convert`, which takes one of them"
            };
            writeln!(draft, "help: {cure}, or register a method for {given}");
        }
        Obstacle::OnlyBorrowed => {
            writeln!(
                draft,
                "the running method has only a reference, and this one takes ownership"
            );
            writeln!(
                draft,
                "help: let the running method take the parameter as its dispatcher does"
            );
        }
        Obstacle::UnknownAutoTraits => {
            writeln!(draft, "{given} is not known to be as `Send` and `Sync` as the declared type");
            writeln!(draft, "help: put it under the declared trait with `#[class]` or `is_a!`");
        }
        Obstacle::OnlyAnswer => {
            writeln!(
                draft,
                "{given} is a {wanted} by an accessor, which gives only a shared reference"
            );
            writeln!(
                draft,
                "help: write the parameter as `&{wanted}`, without `Send` or `Sync`, or put the type \
                 under the trait with `#[class]` or `is_a!`"
            );
        }
        Obstacle::NoInstance => {
            writeln!(draft, "the generic fallback has never been compiled for {given}");
            writeln!(
                draft,
                "help: pass on a value of the type that the call has, or register a method for \
                 {given} that calls `next_method!()`; in an `impl`, put the attribute on the block too"
            );
        }
        Obstacle::NoRoute(held) if is_mutable_enum => {
            let held = call.names.of(*held);
            writeln!(
                draft,
                "the running method has a `&mut` to the {held} in a variant, and so cannot give up \
                 the whole enum"
            );
            writeln!(
                draft,
                "help: choose with `when = ..` in place of `next_method!()`, or take the enum"
            );
        }
        Obstacle::NoRoute(held) if may_be_answer(call, *held) => {
            let held = call.names.of(*held);
            writeln!(
                draft,
                "the running method has only a {held}, and nothing leads from an accessor's answer \
                 back to a {wanted}"
            );
            writeln!(
                draft,
                "help: leave an accessor's answer in its own place in `next_method!`, or let the \
                 running method take a {wanted} and call the accessor itself"
            );
        }
        Obstacle::NoRoute(held) => {
            let held = call.names.of(*held);
            writeln!(
                draft,
                "the running method has only a {held}, which is not known to be a {wanted}"
            );
            writeln!(
                draft,
                "help: call the method through its dispatcher and leave the parameter as it is, or \
                 declare the edge with `#[class]` or `is_a!`"
            );
        }
    }
}

/// Whether a method on the trait `class` can get the answer of an accessor.
fn may_be_answer(call: &CallDescription, class: Class) -> bool {
    let hierarchy = call.planner.hierarchy;
    let mut accessors = hierarchy.accessors().iter();
    accessors.any(|accessor| hierarchy.ancestors(accessor.edge.to).contains(&class))
}

/// `` `left.base` ``
fn field_path(route: &Route) -> String {
    let mut path = Draft::default();
    write!(path, "`");
    for (index, field) in route.iter().filter_map(Edge::field).enumerate() {
        let separator = if index == 0 { "" } else { "." };
        write!(path, "{separator}{field}");
    }
    write!(path, "`");
    path.finish()
}

/// `` `left.base` and `right.base` ``
fn field_paths(routes: &[Route]) -> String {
    let mut paths: Vec<String> = routes.iter().map(field_path).collect();
    sort(&mut paths, String::cmp);
    let mut list = Draft::default();
    for (index, path) in paths.iter().enumerate() {
        let separator = if index == 0 { "" } else { " and " };
        // The search stops at this number, so there may be others.
        let path = if index + 1 == MAX_ROUTES { "more" } else { path };
        write!(list, "{separator}{path}");
    }
    list.finish()
}
