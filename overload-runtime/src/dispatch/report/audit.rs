//! Tries a dispatcher on every combination of the types that it is known to meet.

use super::error::{DispatchError, DispatchErrorKind};
use super::known_types::{KnownTypes, above_variants};
use super::wording::{Catalog, Report, kind_of};
use crate::dispatch::hierarchy::{Class, Hierarchy, Set};
use crate::dispatch::resolution::{
    Declaration, DeclaredKind, Failure, MethodEntry, Methods, Plan, Planner, RuntimeType, View,
};
use std::string::String;
use std::sync::Arc;
use std::vec::Vec;

/// What an audit objects to.
enum Finding {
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

/// A finding, and the types of the call that shows it.
type Case = (Finding, Vec<Class>);

pub fn failures(planner: Planner) -> Vec<DispatchError> {
    let positions = 0..planner.declaration.positions.len();
    let known: Vec<KnownTypes> = positions.map(|at| KnownTypes::new(planner, at)).collect();
    let mut cases = failing_calls(planner, &known);
    cases.extend(unreachable_methods(planner));
    if cases.is_empty() {
        return Vec::new();
    }
    let snapshot = Arc::new(Snapshot::new(planner));
    let error = |(finding, arguments): Case| {
        let snapshot = Arc::clone(&snapshot);
        DispatchError::worded_later(finding.kind(), move || snapshot.word(&finding, &arguments))
    };
    cases.into_iter().map(error).collect()
}

fn failing_calls(planner: Planner, known: &[KnownTypes]) -> Vec<Case> {
    let mut cases = Vec::new();
    let mut with_other_types = Vec::new();
    each_combination(known, &mut Vec::new(), &mut |arguments| {
        let plan = planner.call(&imagine(planner, arguments));
        let Some(finding) = first_failure(planner, &plan, None, None) else { return };
        let is_listed = |(class, known): (&Class, &KnownTypes)| known.any_other != Some(*class);
        if arguments.iter().zip(known).all(is_listed) {
            cases.push((finding, arguments.to_vec()));
        } else if !finding.methods().is_empty() {
            with_other_types.push((finding, arguments.to_vec()));
        }
    });
    // A fault that a listed type has shown would only be repeated by the unnamed ones.
    let mut blamed: Set<Vec<&MethodEntry>> = cases.iter().map(|(it, _)| it.methods()).collect();
    with_other_types.retain(|(finding, _)| blamed.insert(finding.methods()));
    cases.extend(with_other_types);
    cases
}

fn each_combination(
    remaining: &[KnownTypes],
    chosen: &mut Vec<Class>,
    visit: &mut dyn FnMut(&[Class]),
) {
    let Some((types, remaining)) = remaining.split_first() else { return visit(chosen) };
    for class in types.listed.iter().chain(&types.any_other) {
        chosen.push(*class);
        each_combination(remaining, chosen, visit);
        chosen.pop();
    }
}

fn imagine(planner: Planner, arguments: &[Class]) -> Vec<View> {
    let pairs = arguments.iter().zip(&planner.declaration.positions);
    pairs.map(|(class, position)| View::of(RuntimeType::imagined(*class, position))).collect()
}

/// The first failure where no guard holds, or just one. Whether two can hold at once is not known.
///
/// `plan` is that of a call, or of the `next_method!()` of `running`. `holding` is the method whose
/// guard has been supposed true on the way there.
fn first_failure(
    planner: Planner,
    plan: &Plan,
    running: Option<&'static MethodEntry>,
    holding: Option<&'static MethodEntry>,
) -> Option<Finding> {
    let guarded = plan.candidates.iter().map(|rival| rival.method).filter(|it| it.is_guarded());
    let has_guards = guarded.clone().next().is_some();
    let mut cases = guarded.filter(|_| holding.is_none()).map(Some).chain([holding]);
    cases.find_map(|holding| {
        let stages = match plan.assuming(|index| Some(plan.candidates[index].method) == holding) {
            Ok(stages) => stages,
            Err(failure) => return Some(Finding::Fails { running, failure, has_guards }),
        };
        // A run ends at a method that goes on only if the rest is left open, or would fail.
        let last = stages.last().filter(|last| last.method.site.calls_next_method)?;
        first_failure(planner, &planner.next(last.method, &last.views), Some(last.method), holding)
    })
}

fn unreachable_methods(planner: Planner) -> Vec<Case> {
    let positions = planner.declaration.positions.iter().enumerate();
    let enums = positions.filter(|(_, position)| position.kind == DeclaredKind::Enum);
    let enums: Vec<(usize, Set<Class>)> =
        enums.map(|(at, _)| (at, above_variants(planner, at))).collect();
    let case = |method: &'static MethodEntry| {
        let (at, _) =
            enums.iter().find(|(at, above)| !above.contains(&method.signature[*at].class))?;
        Some((Finding::Unreachable { method, at: *at }, Vec::new()))
    };
    planner.methods.sorted().into_iter().filter(|it| !it.is_swapped).filter_map(case).collect()
}

impl Finding {
    fn kind(&self) -> DispatchErrorKind {
        match self {
            Self::Fails { failure: Failure::NoMatch, has_guards: true, .. } => {
                DispatchErrorKind::OnlyGuarded
            }
            Self::Fails { failure, .. } => kind_of(failure),
            Self::Unreachable { .. } => DispatchErrorKind::Unreachable,
        }
    }

    /// The methods at fault. A gap has none.
    fn methods(&self) -> Vec<&'static MethodEntry> {
        match self {
            Self::Fails { failure: Failure::Tie(tied), .. } => tied.clone(),
            Self::Fails { failure: Failure::Blocked { method, .. }, .. }
            | Self::Unreachable { method, .. } => std::vec![*method],
            Self::Fails { running, .. } => running.iter().copied().collect(),
        }
    }
}

/// A dispatcher as an audit found it. Messages are worded when they are read, and by then methods
/// and edges may have been added.
struct Snapshot {
    hierarchy: Hierarchy,
    declaration: Declaration,
    methods: Methods,
    catalog: Catalog,
}

impl Snapshot {
    fn new(planner: Planner) -> Self {
        let mut methods = Methods::default();
        methods.extend(planner.methods.sorted());
        Self {
            hierarchy: planner.hierarchy.clone(),
            declaration: planner.declaration.clone(),
            methods,
            catalog: Catalog::new(planner),
        }
    }

    fn word(&self, finding: &Finding, arguments: &[Class]) -> String {
        let Self { hierarchy, declaration, methods, catalog } = self;
        let planner = Planner { hierarchy, declaration, methods };
        let views = imagine(planner, arguments);
        let report = Report::with_catalog(planner, &views, catalog.clone());
        match finding {
            Finding::Fails { running: Some(running), failure, .. } => {
                report.next_error_of_call(running, failure)
            }
            Finding::Fails { failure: Failure::NoMatch, has_guards: true, .. } => {
                report.only_guarded(&planner.call(&views))
            }
            Finding::Fails { failure, .. } => report.error(failure),
            Finding::Unreachable { method, at } => report.unreachable(method, *at),
        }
    }
}
