//! Tries a dispatcher on every combination of the types that it is known to meet.

use super::error::{DispatchError, DispatchErrorKind};
use super::wording::{Report, kind_of};
use crate::dispatch::hierarchy::{Class, Set, sort};
use crate::dispatch::resolution::{Failure, Kind, MethodRole, Planner, Stage, Subject, View};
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
        chosen.push(View::of(Subject::imagined(
            *class,
            &planner.declaration.positions[chosen.len()],
        )));
        try_each(planner, remaining, chosen, failures);
        chosen.pop();
    }
}

/// The first failure where no guard holds, or just one. Whether two can hold at once is not known.
fn failure(planner: Planner, arguments: &[View]) -> Option<DispatchError> {
    let (plan, report) = (planner.call(arguments), || Report::new(planner, arguments));
    let guards = (0..plan.rivals.len()).filter(|index| plan.rivals[*index].method.is_guarded());
    let is_guarded = guards.clone().next().is_some();
    let mut cases = guards.map(Some).chain([None]);
    cases.find_map(|holding| match plan.supposing(|index| Some(index) == holding) {
        Ok(stages) => dead_end(planner, arguments, stages),
        Err(Failure::NoMatch) if is_guarded => {
            Some(DispatchError::new(DispatchErrorKind::OnlyGuarded, report().only_guarded(&plan)))
        }
        Err(failure) => Some(DispatchError::new(kind_of(&failure), report().error(&failure))),
    })
}

/// A run ends at a method that goes on only if the next is guarded, or there is nowhere to go.
fn dead_end(planner: Planner, arguments: &[View], stages: &[Stage]) -> Option<DispatchError> {
    let last = stages.last().filter(|last| last.method.site.goes_on)?;
    let next = planner.next(last.method, &last.views);
    let failure = match next.supposing(|_| false) {
        Ok(stages) => return dead_end(planner, arguments, stages),
        Err(failure) => failure,
    };
    let is_guarded = matches!(failure, Failure::NoMatch) && !next.rivals.is_empty();
    let kind = if is_guarded { DispatchErrorKind::OnlyGuarded } else { kind_of(&failure) };
    Some(DispatchError::new(
        kind,
        Report::new(planner, arguments).next_error(last.method, &failure),
    ))
}

fn known_types(planner: Planner, at: usize) -> Vec<Class> {
    let position = &planner.declaration.positions[at];
    let (hierarchy, declared) = (planner.hierarchy, position.declared);
    if position.kind == Kind::Enum {
        return position.variants.clone();
    }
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
    if position.converts && declared == Class::any() {
        let sources = hierarchy.conversions.all().map(|conversion| conversion.from);
        for source in sources.collect::<Set<Class>>() {
            let reaches =
                hierarchy.conversions.chains(source).iter().any(|it| named.contains(&it.last().to));
            known.extend((reaches && !known.contains(&source)).then_some(source));
        }
    }
    sort(&mut known, |one, other| one.name.cmp(&other.name));
    // Where every method takes anything, one type stands for all.
    if known.is_empty() && named.iter().all(|class| planner.order().is_under(at, declared, *class))
    {
        known.push(declared);
    }
    known
}
