//! Puts the outcome of a call into words.

use super::class::Class;
use super::declaration::{Entry, MethodRole, Parameter};
use super::error::{DispatchError, DispatchErrorKind};
use super::hierarchy::{Edge, Route};
use super::naming::{Names, UNNAMED};
use super::plan::{Failure, Planner, Stage};
use super::sorting::sort;
use super::view::{Obstacle, View};
use std::format;
use std::string::String;
use std::vec::Vec;

/// An error lists this many methods, the closest first.
const MOST_LISTED: usize = 20;

pub struct Report<'a> {
    planner: Planner<'a>,
    arguments: Vec<Class>,
    methods: Vec<&'static Entry>,
    names: Names,
}

impl<'a> Report<'a> {
    pub fn new(planner: Planner<'a>, arguments: &[View]) -> Self {
        let arguments = arguments.iter().map(|view| planner.hierarchy.named(view.argument_class()));
        let (arguments, methods): (Vec<Class>, _) = (arguments.collect(), planner.methods.sorted());
        let of_methods = methods.iter().flat_map(|method| classes(method));
        let declared = planner.declaration.positions.iter().map(|position| position.declared);
        let names = Names::new(of_methods.chain(declared).chain(arguments.iter().copied()));
        Self { planner, arguments, methods, names }
    }

    pub fn error(&self, failure: &Failure) -> DispatchError {
        let (function, arguments) = (self.function(), self.argument_list());
        let headline = match failure {
            Failure::NoMatch => format!("no {} of `{function}` takes ({arguments})", self.noun()),
            Failure::Tie(_) => format!("the call `{function}({arguments})` is ambiguous"),
            Failure::Blocked { .. } => format!("the call `{function}({arguments})` cannot be made"),
        };
        let mut lines = std::vec![headline];
        match failure {
            Failure::NoMatch => self.no_match(&mut lines),
            Failure::Tie(tied) => self.tie(tied, &mut lines),
            Failure::Blocked { method, position, obstacle } => {
                self.blocked(method, *position, obstacle, &mut lines);
            }
        }
        self.finish(failure, lines)
    }

    pub fn next_error(&self, running: &Entry, failure: &Failure) -> DispatchError {
        let (function, running) = (self.function(), self.method(running));
        let mut lines = std::vec![format!("`next_method!()` fails in {running}")];
        match failure {
            Failure::NoMatch => lines.extend([
                format!("  no other method of `{function}` is left, and it has no fallback"),
                format!("help: give `{function}` a body, or register a more general method"),
            ]),
            Failure::Tie(tied) => {
                lines[0] += ": the next method is ambiguous";
                lines.extend(self.list(tied));
                let precedence = tied[0].precedence.saturating_add(1);
                lines.push(format!("help: give one of these `precedence = {precedence}`"));
            }
            Failure::Blocked { method, position, obstacle } => {
                self.blocked(method, *position, obstacle, &mut lines);
            }
        }
        self.finish(failure, lines)
    }

    /// What runs, and why each other method does not.
    pub fn explanation(&self, stages: &[Stage]) -> String {
        let mut lines = std::vec![format!("`{}({})` runs", self.function(), self.argument_list())];
        let is_result =
            |method: &Entry| matches!(method.site.role, MethodRole::Primary | MethodRole::Fallback);
        let ran = stages.iter().map(|stage| stage.method);
        let (after, rest): (Vec<_>, Vec<_>) =
            ran.clone().partition(|method| method.site.role == MethodRole::After);
        let best = ran.clone().find(|method| is_result(method));
        for method in rest.into_iter().chain(after.into_iter().rev()) {
            let is_next = is_result(method) && Some(method) != best;
            let how = if is_next { ", through `next_method!()`" } else { "" };
            lines.push(format!("  {}{how}", self.method(method)));
        }

        let others = self.methods.iter().filter(|method| ran.clone().all(|ran| ran != **method));
        for (index, method) in others.enumerate() {
            lines.extend((index == 0).then(|| "and not".into()));
            lines.push(format!("  {}", self.method(method)));
            let mismatches = self.mismatches(method);
            lines.extend(
                mismatches.is_empty().then(|| format!("    {}", self.defeat(method, stages))),
            );
            lines.extend(mismatches);
        }
        self.note_unnamed(&mut lines);
        lines.join("\n")
    }

    /// Why a method that applies does not run.
    fn defeat(&self, method: &Entry, stages: &[Stage]) -> String {
        let ran =
            || stages.iter().map(|it| it.method).filter(|it| it.site.role == method.site.role);
        let beats = |rival: &Entry| {
            rival.site.role == method.site.role
                && self.mismatches(rival).is_empty()
                && self.planner.order().beats(&rival.signature, &method.signature)
        };
        let outranks = |rival: &&Entry| !beats(rival) && rival.precedence > method.precedence;
        if let (MethodRole::Primary, Some(rival)) = (method.site.role, ran().find(outranks)) {
            return format!("its precedence is lower than that of `{}`", rival.site.name);
        }
        let winner = ran().chain(self.methods.iter().copied()).find(|it| beats(it));
        match (method.site.role, winner) {
            (MethodRole::Fallback, _) => "a method applies".into(),
            (_, Some(winner)) => format!("`{}` is more specific", winner.site.name),
            (MethodRole::Primary, None) => "its precedence is lower".into(),
            (_, None) => "a method before it does not go on".into(),
        }
    }

    fn no_match(&self, lines: &mut Vec<String>) {
        let (declaration, given) = (self.planner.declaration, self.arguments.len());
        if !declaration.is_variadic && declaration.positions.len() != given {
            let wanted = declaration.positions.len();
            return lines
                .push(format!("  it dispatches on {wanted} of its arguments, not {given}"));
        }
        let primary = self.methods.iter().filter(|method| method.site.role == MethodRole::Primary);
        let mut candidates: Vec<_> = primary.map(|it| (self.mismatches(it), *it)).collect();

        let distance = |(faults, it): &(Vec<String>, &Entry)| {
            (it.signature.len().abs_diff(given), faults.len())
        };
        sort(&mut candidates, |one, other| distance(one).cmp(&distance(other)));
        for (mismatches, method) in candidates.iter().take(MOST_LISTED) {
            lines.push(format!("  {}", self.method(method)));
            lines.extend(mismatches.iter().cloned());
        }
        if candidates.len() > MOST_LISTED {
            lines.push(format!("  and {} more", candidates.len() - MOST_LISTED));
        }
        if candidates.is_empty() {
            lines.push("  it has no methods".into());
            lines.push(
                "note: a crate that the program never names registers nothing: add `use that_crate as _;`"
                    .into(),
            );
        }
        let (function, arguments) = (self.function(), self.argument_list());
        if !self.planner.declaration.is_variadic {
            lines.push(format!(
                "help: register a method for ({arguments}), or give `{function}` a body to fall back on"
            ));
        }
        let wants_trait = |method: &Entry| {
            let mut wanted = classes(method).zip(&self.arguments).enumerate();
            wanted.any(|(at, (class, argument))| {
                let is_trait = !class.is_concrete && class != Class::of::<str>();
                is_trait && !self.planner.order().is_under(at, *argument, class)
            })
        };
        if candidates.iter().any(|(_, method)| wants_trait(method)) {
            lines.push(
                "note: a type is under a trait only by `#[class]` on its impl, or by `is_a!(Type: Trait)`"
                    .into(),
            );
        }
    }

    fn list(&self, methods: &[&'static Entry]) -> Vec<String> {
        methods.iter().take(MOST_LISTED).map(|it| format!("  {}", self.method(it))).collect()
    }

    fn tie(&self, tied: &[&'static Entry], lines: &mut Vec<String>) {
        lines.extend(self.list(tied));
        let order = self.planner.order();
        let narrowest = self.arguments.iter().enumerate().map(|(at, argument)| {
            let mut wanted = tied.iter().map(|method| method.signature[at].class);
            let rivals = wanted.clone();
            let below_all = |class: &Class| rivals.clone().all(|it| order.is_under(at, *class, it));
            Parameter { class: wanted.find(below_all).unwrap_or(*argument), is_listed: false }
        });
        let settling: Vec<Parameter> = narrowest.collect();
        let precedence = tied[0].precedence.saturating_add(1);
        let settles = tied.iter().all(|method| order.beats(&settling, &method.signature));
        lines.push(if self.planner.declaration.is_variadic && settles {
            format!("help: add an overload for ({})", self.argument_list())
        } else if self.planner.declaration.is_variadic {
            "help: `apply` cannot tell a value from a reference to it: take `dyn` off one of these".into()
        } else if settles {
            let settling = self.names.list(settling.iter().map(|parameter| parameter.class));
            format!(
                "help: register a method for ({settling}), or give one of these `precedence = {precedence}`"
            )
        } else {
            format!("help: remove one of these, or give one `precedence = {precedence}`")
        });
    }

    fn blocked(&self, method: &Entry, at: usize, obstacle: &Obstacle, lines: &mut Vec<String>) {
        let (argument, wanted) = (self.argument(at), self.names.of(method.signature[at].class));
        let given = self.names.of(self.arguments[at]);
        let fields = |route: &Route| {
            format!("`{}`", route.iter().filter_map(Edge::field).collect::<Vec<_>>().join("."))
        };
        lines.push(format!("  {}", self.method(method)));
        lines.extend(match obstacle {
            Obstacle::SeveralRoutes(routes) => {
                let mut routes: Vec<String> = routes.iter().map(fields).collect();
                sort(&mut routes, String::cmp);
                let routes = routes.join(" and ");
                [
                    format!("    {argument}: {given} is a {wanted} through each of {routes}"),
                    format!("help: register a method for {given}, or keep `#[base]` on one field"),
                ]
            }
            Obstacle::Cut(route) => [
                format!(
                    "    {argument}: an owned {given} would be cut down to its field {}",
                    fields(route)
                ),
                format!("help: register a method for {given}, or dispatch on a reference"),
            ],
            Obstacle::NoRoute(class) => {
                let held = self.names.of(*class);
                [
                    format!("    {argument}: the running method has only a {held}, which is not known to be a {wanted}"),
                    "help: call the method through its dispatcher and leave the parameter as it is, or declare the edge with `#[class]` or `is_a!`".into(),
                ]
            }
        });
    }

    fn finish(&self, failure: &Failure, mut lines: Vec<String>) -> DispatchError {
        self.note_unnamed(&mut lines);
        let site = self.planner.declaration.site;
        lines.push(format!("note: `{}` is declared at {}:{}", site.name, site.file, site.line));
        let kind = match failure {
            Failure::NoMatch => DispatchErrorKind::NoMatch,
            Failure::Tie(_) | Failure::Blocked { obstacle: Obstacle::SeveralRoutes(_), .. } => {
                DispatchErrorKind::Ambiguous
            }
            Failure::Blocked { .. } => DispatchErrorKind::Unconvertible,
        };
        DispatchError::new(kind, lines.join("\n"))
    }

    fn note_unnamed(&self, lines: &mut Vec<String>) {
        for (at, _) in
            self.arguments.iter().enumerate().filter(|it| self.names.of(*it.1) == UNNAMED)
        {
            lines.push(format!(
                "note: the type of {} has no known name: `#[class]` on it, `is_a!(Type: Any)` or a method for it would give it one",
                self.argument(at)
            ));
        }
    }

    /// A line for each reason that `method` does not apply.
    fn mismatches(&self, method: &Entry) -> Vec<String> {
        let (wanted, given) = (method.signature.len(), self.arguments.len());
        if wanted != given {
            let plural = if wanted == 1 { "" } else { "s" };
            return std::vec![format!("    takes {wanted} argument{plural}, not {given}")];
        }
        let pairs = classes(method).zip(&self.arguments).enumerate();
        let unfit = pairs
            .filter(|(at, (wanted, given))| !self.planner.order().is_under(*at, **given, *wanted));
        let line = |(at, (wanted, given)): (usize, (Class, &Class))| {
            let (wanted, given) = (self.names.of(wanted), self.names.of(*given));
            format!("    {}: expected {wanted}, found {given}", self.argument(at))
        };
        unfit.map(line).collect()
    }

    fn method(&self, method: &Entry) -> String {
        describe(method, &self.names)
    }

    fn argument(&self, at: usize) -> String {
        match self.planner.declaration.positions.get(at).map(|position| position.name) {
            None | Some("" | "_") => format!("argument {}", at + 1),
            Some(name) => format!("argument {} (`{name}`)", at + 1),
        }
    }

    fn argument_list(&self) -> String {
        self.names.list(self.arguments.iter().copied())
    }

    fn function(&self) -> &str {
        self.planner.declaration.site.name
    }

    fn noun(&self) -> &str {
        if self.planner.declaration.is_variadic { "overload" } else { "method" }
    }
}

pub fn classes(method: &Entry) -> impl Iterator<Item = Class> {
    method.signature.iter().map(|parameter| parameter.class)
}

/// `before announce(u16) at src/main.rs:7`
pub fn describe(method: &Entry, names: &Names) -> String {
    let site = method.site;
    let role = match site.role {
        MethodRole::Primary => "",
        MethodRole::Before => "before ",
        MethodRole::After => "after ",
        MethodRole::Around => "around ",
        MethodRole::Fallback => "fallback ",
    };
    let precedence =
        (method.precedence != 0).then(|| format!(", precedence {}", method.precedence));
    let (parameters, precedence) = (names.list(classes(method)), precedence.unwrap_or_default());
    format!("{role}{}({parameters}) at {}:{}{precedence}", site.name, site.file, site.line)
}
