//! The phrases and lines that the messages about one call are made of.
//!
//! A line about a method is indented by two spaces, and the details under it by four.

use super::catalog::Catalog;
use super::draft::Draft;
use super::names::{Names, UNNAMED};
use crate::dispatch::hierarchy::{AccessorSite, Class};
use crate::dispatch::resolution::{Candidate, MethodEntry, Plan, Planner, ReachStep, View};
use std::format;
use std::string::String;
use std::sync::Arc;
use std::vec::Vec;

/// A message lists at most this many methods.
pub const MAX_LISTED: usize = 20;

/// A dispatcher and the types of the arguments of one call.
pub struct CallDescription<'a> {
    pub planner: Planner<'a>,
    views: &'a [View],
    /// The class of each argument, with its name if that is known.
    pub arguments: Vec<Class>,
    /// For each argument that has a parameter, the classes that it is under if all accessors answer.
    superclasses: Vec<Vec<Class>>,
    /// The methods to speak of: by path, and then the fallback.
    pub methods: Arc<[&'static MethodEntry]>,
    /// The methods that would apply after promotion.
    pub promoted: Vec<&'static MethodEntry>,
    pub names: Names,
}

impl<'a> CallDescription<'a> {
    pub fn new(planner: Planner<'a>, views: &'a [View], catalog: Catalog) -> Self {
        let Catalog { methods, mut names } = catalog;
        let mut arguments = Vec::new();
        let mut superclasses = Vec::new();
        for (at, view) in views.iter().enumerate() {
            let class = planner.hierarchy.with_name(view.runtime_type.class);
            arguments.push(class);
            names.add(class);
            // `explain` and `apply` may be given too many arguments.
            if at < planner.declaration.positions.len() {
                superclasses.push(planner.specificity().possible_classes(at, class));
            }
        }
        let promoted = planner.promoted_methods(views);
        Self { promoted, planner, views, arguments, superclasses, methods, names }
    }

    /// Plans the call again. A failure does not keep the candidates that led to it.
    pub fn plan(&self) -> Plan {
        self.planner.call(self.views)
    }

    /// Whether the dispatcher is an `#[overload(dyn)]` set, whose methods are called overloads.
    pub fn is_overload_set(&self) -> bool {
        self.planner.declaration.is_variadic
    }

    pub fn function(&self) -> &str {
        self.planner.declaration.site.name
    }

    /// `u8, String`
    pub fn argument_types(&self) -> String {
        self.names.list(self.arguments.iter().copied())
    }

    /// `show(u8, String)`
    pub fn with_argument_types(&self) -> String {
        format!("{}({})", self.function(), self.argument_types())
    }

    /// ``argument 1 (`value`)``
    pub fn argument(&self, at: usize) -> String {
        let number = at + 1;
        match self.planner.declaration.positions.get(at).map(|position| position.name) {
            None | Some("" | "_") => format!("argument {number}"),
            Some(name) => format!("argument {number} (`{name}`)"),
        }
    }

    pub fn write_method(&self, draft: &mut Draft, method: &MethodEntry) {
        writeln!(draft, "  {}", self.names.describe_method(method));
    }

    /// Writes a line for each of the first [`MAX_LISTED`] of `methods`.
    pub fn write_methods(&self, draft: &mut Draft, methods: &[&MethodEntry]) {
        for method in methods.iter().take(MAX_LISTED) {
            self.write_method(draft, method);
        }
    }

    /// Writes what the declaration's `swap` changes for `method`, if anything.
    pub fn write_swap(&self, draft: &mut Draft, method: &MethodEntry) {
        if let Some(swap) = self.planner.declaration.swap.filter(|_| method.is_swapped) {
            writeln!(draft, "    with swap({swap})");
        }
    }

    /// Writes a line for each accessor among `steps`, which are by position.
    pub fn write_accessors(&self, draft: &mut Draft, steps: &[Vec<ReachStep>]) {
        for (at, steps) in steps.iter().enumerate() {
            for accessor in self.planner.hierarchy.accessors() {
                if steps.iter().any(|step| step.edge == accessor.edge) {
                    let class = self.names.of(accessor.edge.to);
                    let AccessorSite { file, line, code } = accessor.site;
                    let argument = self.argument(at);
                    writeln!(
                        draft,
                        "    {argument}: a {class} where `{code}` answers, at {file}:{line}"
                    );
                }
            }
        }
    }

    /// Whether `method` takes the arguments only if its guard holds or an accessor answers.
    pub fn is_conditional(&self, method: &MethodEntry) -> bool {
        let specificity = self.planner.specificity();
        let needs_accessor = |(at, class): (usize, Class)| {
            !specificity.superclasses(at, self.arguments[at]).contains(&class)
        };
        method.is_guarded() || method.classes().enumerate().any(needs_accessor)
    }

    /// Writes a line for each argument that is converted for `candidate`.
    pub fn write_conversions(&self, draft: &mut Draft, candidate: &Candidate) {
        for (at, chain) in candidate.chains.iter().enumerate() {
            let Some(chain) = chain else { continue };
            let source = self.names.of(self.arguments[at]);
            write!(draft, "    {}: converts {source}", self.argument(at));
            for step in &chain.steps {
                write!(draft, " => {}", self.names.of(step.to));
            }
            writeln!(draft);
        }
    }

    /// Writes the lines for the conversions that `plan` makes for `method`.
    pub fn write_conversions_in(&self, draft: &mut Draft, plan: &Plan, method: &MethodEntry) {
        for candidate in plan.candidates.iter().filter(|candidate| candidate.method == method) {
            self.write_conversions(draft, candidate);
        }
    }

    /// Each class of `method` that its argument is not under, with its position.
    pub fn mismatches(&self, method: &MethodEntry) -> impl Iterator<Item = (usize, Class)> {
        let classes = method.classes().take(self.superclasses.len()).enumerate();
        classes.filter(|(at, class)| !self.superclasses[*at].contains(class))
    }

    /// Whether `method` takes the types of the arguments, without a conversion.
    pub fn fits(&self, method: &MethodEntry) -> bool {
        method.signature.len() == self.arguments.len() && self.mismatches(method).next().is_none()
    }

    /// Writes a line for each reason that `method` does not take the types of the arguments.
    pub fn write_mismatches(&self, draft: &mut Draft, method: &MethodEntry) {
        let wanted_count = method.signature.len();
        let given_count = self.arguments.len();
        if wanted_count != given_count {
            let plural = if wanted_count == 1 { "" } else { "s" };
            writeln!(draft, "    takes {wanted_count} argument{plural}, not {given_count}");
            return;
        }
        for (at, class) in self.mismatches(method) {
            let wanted = self.names.of(class);
            let given = self.names.of(self.arguments[at]);
            writeln!(draft, "    {}: expected {wanted}, found {given}", self.argument(at));
        }
    }

    /// Writes a note for each argument whose type has no known name.
    pub fn write_unnamed_type_notes(&self, draft: &mut Draft) {
        for (at, class) in self.arguments.iter().enumerate() {
            if self.names.of(*class) == UNNAMED {
                let argument = self.argument(at);
                writeln!(
                    draft,
                    "note: the type of {argument} has no known name: `#[class]` on it, \
                     `is_a!(Type: Any)` or a method for it would give it one"
                );
            }
        }
    }
}
