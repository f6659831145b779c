//! Tries a dispatcher on every combination of the types that it is known to meet.

use super::catalog::Catalog;
use super::error::{DispatchError, DispatchErrorKind, kind_of};
use super::known_types::{KnownTypes, superclasses_of_variants};
use super::messages::Report;
use crate::dispatch::hierarchy::{Class, Hierarchy, Set};
use crate::dispatch::resolution::{
    Candidate, Declaration, DeclaredKind, Failure, MethodEntry, MethodIndex, Plan, Planner,
    RuntimeType, View,
};
use std::string::String;
use std::sync::Arc;
use std::vec;
use std::vec::Vec;

/// What an audit objects to.
enum Problem {
    /// A call fails, at its start or in the `next_method!()` of `running`.
    Fails {
        running: Option<&'static MethodEntry>,
        failure: Failure,
        /// Whether a guarded method would have been a choice.
        has_guards: bool,
    },
    /// No variant of the enum at the position `at` is under the method's class.
    Unreachable { method: &'static MethodEntry, at: usize },
}

struct Finding {
    problem: Problem,
    /// The types of the call that shows the problem. Empty for an unreachable method.
    arguments: Vec<Class>,
}

/// An error for each call of known types that would fail, and for each method that none can reach.
pub fn failures(planner: Planner) -> Vec<DispatchError> {
    let mut findings = failing_calls(planner);
    findings.extend(unreachable_methods(planner));
    if findings.is_empty() {
        return Vec::new();
    }
    let snapshot = Arc::new(Snapshot::new(planner));
    let into_error = |finding: Finding| {
        let snapshot = Arc::clone(&snapshot);
        DispatchError::with_lazy_message(finding.problem.kind(), move || snapshot.message(&finding))
    };
    findings.into_iter().map(into_error).collect()
}

fn failing_calls(planner: Planner) -> Vec<Finding> {
    let positions = 0..planner.declaration.positions.len();
    let known: Vec<KnownTypes> = positions.map(|at| KnownTypes::new(planner, at)).collect();
    let mut findings = Vec::new();
    let mut with_other_types = Vec::new();
    for_each_combination(&known, &mut Vec::new(), &mut |arguments| {
        let plan = planner.call(&hypothetical_views(planner, arguments));
        let Some(problem) = first_problem(planner, &plan, None, None) else { return };
        let is_listed = |(class, known): (&Class, &KnownTypes)| known.any_other != Some(*class);
        // A gap has no method at fault, and is not reported for a type that nobody has named.
        if arguments.iter().zip(&known).all(is_listed) {
            findings.push(Finding { problem, arguments: arguments.to_vec() });
        } else if !problem.methods_at_fault().is_empty() {
            with_other_types.push(Finding { problem, arguments: arguments.to_vec() });
        }
    });
    // A fault that a listed type has shown would only be repeated by the other types.
    let mut reported: Set<Vec<&MethodEntry>> =
        findings.iter().map(|finding| finding.problem.methods_at_fault()).collect();
    with_other_types.retain(|finding| reported.insert(finding.problem.methods_at_fault()));
    findings.extend(with_other_types);
    findings
}

/// Calls `visit` with `chosen`, followed by each choice of one type for each of `remaining`.
fn for_each_combination(
    remaining: &[KnownTypes],
    chosen: &mut Vec<Class>,
    visit: &mut dyn FnMut(&[Class]),
) {
    let Some((types, remaining)) = remaining.split_first() else {
        visit(chosen);
        return;
    };
    for class in types.listed.iter().chain(&types.any_other) {
        chosen.push(*class);
        for_each_combination(remaining, chosen, visit);
        chosen.pop();
    }
}

fn hypothetical_views(planner: Planner, arguments: &[Class]) -> Vec<View> {
    let pairs = arguments.iter().zip(&planner.declaration.positions);
    pairs.map(|(class, position)| View::of(RuntimeType::hypothetical(*class, position))).collect()
}

/// The first failure where just one guard holds, or none. Whether two can hold at once is not known.
/// The accessors that a method needs count as a part of its guard.
///
/// `plan` is that of a call, or of the `next_method!()` of `running`. `assumed_true` is the candidate
/// whose guard has been taken to hold on the way there.
fn first_problem(
    planner: Planner,
    plan: &Plan,
    running: Option<&'static MethodEntry>,
    assumed_true: Option<&Candidate>,
) -> Option<Problem> {
    let guarded = || plan.candidates.iter().filter(|candidate| candidate.is_conditional());
    let has_guards = guarded().next().is_some();

    let problem_assuming = |assumed_true: Option<&Candidate>| {
        let guard_holds = |index: usize| {
            assumed_true.is_some_and(|assumed| assumed.method == plan.candidates[index].method)
        };
        let stages = match plan.run_assuming(guard_holds) {
            Ok(stages) => stages,
            // Most types never answer, so most such ties cannot happen.
            Err(Failure::Tie(_)) if assumed_true.is_some_and(Candidate::needs_accessors) => {
                return None;
            }
            Err(failure) => return Some(Problem::Fails { running, failure, has_guards }),
        };
        // A run ends at a method with a `next_method!()` only if guards choose the rest, or it fails.
        let last = stages.last().filter(|last| last.method.site.calls_next_method)?;
        let rest = planner.next(last.method, &last.views);
        first_problem(planner, &rest, Some(last.method), assumed_true)
    };
    if assumed_true.is_some() {
        return problem_assuming(assumed_true);
    }
    let with_one_guard = guarded().find_map(|candidate| problem_assuming(Some(candidate)));
    with_one_guard.or_else(|| problem_assuming(None))
}

fn unreachable_methods(planner: Planner) -> Vec<Finding> {
    // The position of each enum, and the classes that a method can have there and still run.
    let mut enums: Vec<(usize, Set<Class>)> = Vec::new();
    for (at, position) in planner.declaration.positions.iter().enumerate() {
        if position.kind == DeclaredKind::Enum {
            enums.push((at, superclasses_of_variants(planner, at)));
        }
    }
    let mut findings = Vec::new();
    for method in planner.methods.sorted().into_iter().filter(|method| !method.is_swapped) {
        let unmatched =
            enums.iter().find(|(at, classes)| !classes.contains(&method.signature[*at].class));
        if let Some(&(at, _)) = unmatched {
            let problem = Problem::Unreachable { method, at };
            findings.push(Finding { problem, arguments: Vec::new() });
        }
    }
    findings
}

impl Problem {
    fn kind(&self) -> DispatchErrorKind {
        match self {
            Self::Fails { failure: Failure::NoMatch, has_guards: true, .. } => {
                DispatchErrorKind::OnlyGuarded
            }
            Self::Fails { failure, .. } => kind_of(failure),
            Self::Unreachable { .. } => DispatchErrorKind::Unreachable,
        }
    }

    /// Empty for a gap at the start of a call.
    fn methods_at_fault(&self) -> Vec<&'static MethodEntry> {
        match self {
            Self::Fails { failure: Failure::Tie(tied), .. } => tied.clone(),
            Self::Fails { failure: Failure::Blocked { method, .. }, .. }
            | Self::Fails { failure: Failure::NoMatch, running: Some(method), .. }
            | Self::Unreachable { method, .. } => vec![*method],
            Self::Fails { failure: Failure::NoMatch, running: None, .. } => Vec::new(),
        }
    }
}

/// A dispatcher as an audit found it. Messages are written when they are read, and by then methods
/// and edges may have been added.
struct Snapshot {
    hierarchy: Hierarchy,
    declaration: Declaration,
    methods: MethodIndex,
    catalog: Catalog,
}

impl Snapshot {
    fn new(planner: Planner) -> Self {
        let mut methods = MethodIndex::default();
        methods.extend(planner.methods.sorted());
        Self {
            hierarchy: planner.hierarchy.clone(),
            declaration: planner.declaration.clone(),
            methods,
            catalog: Catalog::new(planner),
        }
    }

    fn message(&self, finding: &Finding) -> String {
        let Self { hierarchy, declaration, methods, catalog } = self;
        let planner = Planner { hierarchy, declaration, methods };
        let views = hypothetical_views(planner, &finding.arguments);
        let report = Report::with_catalog(planner, &views, catalog.clone());
        match &finding.problem {
            Problem::Fails { running: Some(running), failure, .. } => {
                report.next_error_of_call(running, failure)
            }
            Problem::Fails { failure: Failure::NoMatch, has_guards: true, .. } => {
                report.only_guarded()
            }
            Problem::Fails { failure, .. } => report.error(failure),
            Problem::Unreachable { method, at } => report.unreachable(method, *at),
        }
    }
}
