//! Tries a dispatcher on every combination of the types that it is known to meet.

use super::class::Class;
use super::declaration::MethodRole;
use super::error::DispatchError;
use super::plan::Planner;
use super::report::Report;
use super::sorting::sort;
use super::view::View;
use std::vec::Vec;

pub fn failures(planner: Planner) -> Vec<DispatchError> {
    let positions = 0..planner.declaration.positions.len();
    let known: Vec<Vec<Class>> = positions.map(|at| known_types(planner, at)).collect();
    let mut failures = Vec::new();
    try_each(planner, &known, &mut Vec::new(), &mut failures);
    failures
}

fn try_each(
    planner: Planner,
    remaining: &[Vec<Class>],
    chosen: &mut Vec<View>,
    failures: &mut Vec<DispatchError>,
) {
    let Some((types, remaining)) = remaining.split_first() else {
        failures.extend(failure(planner, chosen));
        return;
    };
    for class in types {
        chosen.push(View::imagined(*class));
        try_each(planner, remaining, chosen, failures);
        chosen.pop();
    }
}

fn failure(planner: Planner, arguments: &[View]) -> Option<DispatchError> {
    match planner.call(arguments) {
        Err(failure) => Some(Report::new(planner, arguments).error(&failure)),
        // A plan ends at a method that goes on only if it has nowhere to go.
        Ok(stages) => {
            let last = stages.last().filter(|last| last.method.site.goes_on)?;
            let failure = planner.next(last.method, &last.views).err()?;
            Some(Report::new(planner, arguments).next_error(last.method, &failure))
        }
    }
}

fn known_types(planner: Planner, at: usize) -> Vec<Class> {
    let (hierarchy, declared) = (planner.hierarchy, planner.declaration.positions[at].declared);
    let methods = planner.methods.sorted().into_iter();
    let named = methods.filter(|method| method.site.role != MethodRole::Fallback);
    let named: Vec<Class> = named.map(|method| method.signature[at].class).collect();

    let all = hierarchy.classes();
    let concrete = || all.iter().copied().filter(|class| class.is_concrete);
    let implements = |class: &Class| hierarchy.route_without_fields(*class, declared).is_some();
    let mut known: Vec<Class> = if declared == Class::any() {
        let specific = || named.iter().filter(|class| **class != declared);
        concrete().filter(|class| specific().any(|it| hierarchy.reaches(*class, *it))).collect()
    } else {
        // A base that does not implement the trait is named by methods, but is never an argument.
        let is_only_base =
            |class: &Class| concrete().filter(implements).any(|it| hierarchy.reaches(it, *class));
        let is_named = |class: &Class| named.contains(class) && !is_only_base(class);
        concrete().filter(|class| implements(class) || is_named(class)).collect()
    };
    sort(&mut known, |one, other| one.name.cmp(&other.name));
    // Where every method takes anything, one type stands for all.
    if known.is_empty() && named.iter().all(|class| planner.order().is_under(at, declared, *class))
    {
        known.push(declared);
    }
    known
}
