//! Puts the outcome of a call into words.

use super::error::DispatchErrorKind;
use super::names::{Names, UNNAMED};
use crate::dispatch::hierarchy::{Class, Edge, MOST_ROUTES, Map, Route, sort};
use crate::dispatch::resolution::{
    Candidate, DeclaredKind, Failure, MethodEntry, MethodRole, Obstacle, Parameter, Plan, Planner,
    PointerMode, Site, Stage, View,
};
use std::format;
use std::string::String;
use std::sync::Arc;
use std::vec::Vec;

/// An error lists this many methods, the closest first.
const MOST_LISTED: usize = 20;

/// What the messages about one dispatcher share. It takes longer to make than any of them.
#[derive(Clone)]
pub struct Catalog {
    /// By path, and then the fallback.
    methods: Arc<[&'static MethodEntry]>,
    names: Names,
}

impl Catalog {
    pub fn new(planner: Planner) -> Self {
        let methods = planner.methods.sorted();
        let of_methods = methods.iter().flat_map(|method| method.classes());
        let declared = planner.declaration.positions.iter().map(|position| position.declared);
        let converted = planner.hierarchy.conversions.all().map(|conversion| conversion.to);
        let names = Names::new(of_methods.chain(declared).chain(converted));
        Self { methods: methods.into(), names }
    }
}

pub struct Report<'a> {
    planner: Planner<'a>,
    views: Vec<View>,
    arguments: Vec<Class>,
    /// For each argument that has a parameter, the classes that it is under.
    above: Vec<Vec<Class>>,
    methods: Arc<[&'static MethodEntry]>,
    names: Names,
}

impl<'a> Report<'a> {
    pub fn new(planner: Planner<'a>, views: &[View]) -> Self {
        Self::with_catalog(planner, views, Catalog::new(planner))
    }

    pub(super) fn with_catalog(planner: Planner<'a>, views: &[View], catalog: Catalog) -> Self {
        let arguments = views.iter().map(|view| planner.hierarchy.named(view.runtime_type.class));
        let arguments: Vec<Class> = arguments.collect();
        let positions = 0..planner.declaration.positions.len();
        let above = positions.zip(&arguments).map(|(at, class)| planner.order().above(at, *class));
        let above = above.collect();
        let Catalog { methods, mut names } = catalog;
        arguments.iter().for_each(|class| names.add(*class));
        Self { planner, views: views.to_vec(), arguments, above, methods, names }
    }

    /// Leaves out the methods that came after the failure, and so have a `code` from this one on.
    pub fn before(mut self, code: usize) -> Self {
        let is_earlier = |it: &&MethodEntry| it.code < code || it.site.role == MethodRole::Fallback;
        self.methods = self.methods.iter().copied().filter(is_earlier).collect();
        self
    }

    pub fn error(&self, failure: &Failure) -> String {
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
        self.finish(lines)
    }

    pub fn next_error(&self, running: &MethodEntry, failure: &Failure) -> String {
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
        self.finish(lines)
    }

    /// What `audit` says of a failing `next_method!()`, which calls of several types may share.
    pub fn next_error_of_call(&self, running: &MethodEntry, failure: &Failure) -> String {
        let error = self.next_error(running, failure);
        format!("{error}\nnote: the call is `{}({})`", self.function(), self.argument_list())
    }

    /// What `audit` says of types for which every method has a guard.
    pub fn only_guarded(&self, plan: &Plan) -> String {
        let (function, arguments) = (self.function(), self.argument_list());
        let mut lines =
            std::vec![format!("only guarded methods of `{function}` take ({arguments})")];
        lines.extend(
            self.list(&plan.candidates.iter().map(|rival| rival.method).collect::<Vec<_>>()),
        );
        lines.push(format!(
            "help: for the values that no guard accepts, register a method without one, or give `{function}` a body"
        ));
        self.finish(lines)
    }

    /// What `audit` says of a method whose class at `at` is above no variant of the enum.
    pub fn unreachable(&self, method: &MethodEntry, at: usize) -> String {
        let enumeration = self.names.of(self.planner.declaration.positions[at].declared);
        let wanted = self.names.of(method.signature[at].class);
        self.finish(std::vec![
            format!("no call of `{}` can reach {}", self.function(), self.method(method)),
            format!("  {}: no variant of {enumeration} holds just a {wanted}", self.argument(at)),
            format!("help: take the only field of a variant, or {enumeration} itself"),
        ])
    }

    /// The guards that are asked, what runs if none holds, and why each other method does not.
    pub fn explanation(&self, plan: &Plan) -> String {
        let call = format!("`{}({})`", self.function(), self.argument_list());
        let guarded = || plan.candidates.iter().filter(|rival| rival.method.is_guarded());
        let mut lines = Vec::new();
        for (index, rival) in guarded().enumerate() {
            lines.extend((index == 0).then(|| format!("{call} asks, while the answer matters")));
            lines.push(format!("  {}", self.method(rival.method)));
            lines.extend(self.conversions(rival));
        }
        let stages = match plan.assuming(|_| false) {
            Ok(stages) => stages,
            Err(failure) => {
                lines.extend((!lines.is_empty()).then(|| "and where no guard holds".into()));
                lines.push(self.error(&failure));
                return lines.join("\n");
            }
        };
        lines.push(if lines.is_empty() {
            format!("{call} runs")
        } else {
            "and where no guard holds, runs".into()
        });
        let is_result = MethodEntry::gives_result;
        let ran = stages.iter().map(|stage| stage.method);
        let (after, rest): (Vec<_>, Vec<_>) =
            ran.clone().partition(|method| method.site.role == MethodRole::After);
        let best = ran.clone().find(|method| is_result(method));
        for method in rest.into_iter().chain(after.into_iter().rev()) {
            let is_next = is_result(method) && Some(method) != best;
            let how = if is_next { ", through `next_method!()`" } else { "" };
            lines.push(format!("  {}{how}", self.method(method)));
            let own = plan.candidates.iter().filter(|rival| rival.method == method);
            lines.extend(own.flat_map(|rival| self.conversions(rival)));
        }

        let shown = ran.clone().chain(guarded().map(|rival| rival.method));
        let others = self.methods.iter().filter(|method| shown.clone().all(|it| it != **method));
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

    /// A line for each argument that is converted for `rival`.
    fn conversions(&self, rival: &Candidate) -> Vec<String> {
        let chains =
            rival.chains.iter().enumerate().filter_map(|(at, chain)| Some((at, chain.as_ref()?)));
        let line = chains.map(|(at, chain)| {
            let steps = chain.steps.iter().map(|step| format!(" => {}", self.names.of(step.to)));
            let (from, steps) = (self.names.of(self.arguments[at]), steps.collect::<String>());
            format!("    {}: converts {from}{steps}", self.argument(at))
        });
        line.collect()
    }

    /// Why a method that applies does not run.
    fn defeat(&self, method: &MethodEntry, stages: &[Stage]) -> String {
        let ran =
            || stages.iter().map(|it| it.method).filter(|it| it.site.role == method.site.role);
        let beats = |rival: &MethodEntry| {
            rival.site.role == method.site.role
                && self.mismatches(rival).is_empty()
                && !rival.is_guarded()
                && self.planner.order().beats(rival, method)
        };
        let outranks = |rival: &&MethodEntry| !beats(rival) && rival.precedence > method.precedence;
        if let (MethodRole::Primary, Some(rival)) = (method.site.role, ran().find(outranks)) {
            return format!("its precedence is lower than that of `{}`", rival.site.name);
        }
        let winner = ran().chain(self.methods.iter().copied()).find(|it| beats(it));
        match (method.site.role, winner) {
            (MethodRole::Fallback, _) => "a method applies".into(),
            (_, None) if method.is_swapped && ran().any(|it| it.is_sibling(method)) => {
                "the written order fits as well".into()
            }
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
        let rivals = self.planner.call(&self.views).candidates;
        let rivals: Map<&MethodEntry, &Candidate> =
            rivals.iter().rev().map(|it| (it.method, it)).collect();
        // Only the listed methods are worded, so each is first ranked by its number of lines.
        let distance = |method: &MethodEntry| {
            let faults = match rivals.get(method) {
                Some(rival) => 1 + rival.chains.iter().flatten().count(),
                None if method.signature.len() != given => 1,
                None => self.unfit(method).count(),
            };
            (method.signature.len().abs_diff(given), faults)
        };
        let mut candidates: Vec<_> = primary.map(|it| (distance(it), *it)).collect();
        sort(&mut candidates, |one, other| one.0.cmp(&other.0));
        for (_, method) in candidates.iter().take(MOST_LISTED) {
            lines.push(format!("  {}", self.method(method)));
            if let Some(rival) = rivals.get(method) {
                lines.extend(self.conversions(rival));
                lines.push("    its guard is false".into());
            } else {
                lines.extend(self.mismatches(method));
            }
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
        if declaration.positions.iter().any(|position| position.converts) {
            lines.push("note: no chain of `converts!` leads to a method that applies".into());
        }
        if !self.planner.declaration.is_variadic {
            lines.push(format!(
                "help: register a method for ({arguments}), or give `{function}` a body to fall back on"
            ));
        }
        let wants_trait = |method: &MethodEntry| {
            self.unfit(method).any(|(_, class)| !class.is_concrete && class != Class::of::<str>())
        };
        if candidates.iter().any(|(_, method)| wants_trait(method)) {
            lines.push(
                "note: a type is under a trait only by `#[class]` on its impl, or by `is_a!(Type: Trait)`"
                    .into(),
            );
        }
    }

    fn list(&self, methods: &[&'static MethodEntry]) -> Vec<String> {
        methods.iter().take(MOST_LISTED).map(|it| format!("  {}", self.method(it))).collect()
    }

    fn tie(&self, tied: &[&'static MethodEntry], lines: &mut Vec<String>) {
        let plan = self.planner.call(&self.views);
        for method in tied.iter().take(MOST_LISTED) {
            lines.push(format!("  {}", self.method(method)));
            let own = plan.candidates.iter().filter(|rival| rival.method == *method);
            lines.extend(own.flat_map(|rival| self.conversions(rival)));
        }
        let order = self.planner.order();
        let narrowest = self.arguments.iter().enumerate().map(|(at, argument)| {
            let mut wanted = tied.iter().map(|method| method.signature[at].class);
            let rivals = wanted.clone();
            let below_all = |class: &Class| {
                order.is_under(at, *argument, *class)
                    && rivals.clone().all(|it| order.is_under(at, *class, it))
            };
            Parameter {
                class: wanted.find(below_all).unwrap_or(*argument),
                list: None,
                ..tied[0].signature[at]
            }
        });
        let settling =
            MethodEntry { site: &Site::PLAIN, signature: narrowest.collect(), ..*tied[0] };
        let precedence = tied[0].precedence.saturating_add(1);
        let are_alike = tied.iter().all(|it| it.is_guarded() && it.classes().eq(tied[0].classes()));
        let settles = !are_alike
            && tied.iter().all(|method| {
                order.beats(&settling, method) || !self.mismatches(method).is_empty()
            });
        lines.push(if self.planner.declaration.is_variadic && settles {
            format!("help: add an overload for ({})", self.argument_list())
        } else if self.planner.declaration.is_variadic {
            "help: `apply` cannot tell a value from a reference to it: take `dyn` off one of these".into()
        } else if settles {
            let settling = self.names.list(settling.classes());
            format!(
                "help: register a method for ({settling}), or give one of these `precedence = {precedence}`"
            )
        } else if tied.iter().any(|method| method.is_guarded()) {
            format!("help: make the guards exclude each other, or give one of these `precedence = {precedence}`")
        } else {
            format!("help: remove one of these, or give one `precedence = {precedence}`")
        });
    }

    fn blocked(
        &self,
        method: &MethodEntry,
        at: usize,
        obstacle: &Obstacle,
        lines: &mut Vec<String>,
    ) {
        let (argument, wanted) = (self.argument(at), self.names.of(method.signature[at].class));
        let (given, position) =
            (self.names.of(self.arguments[at]), &self.planner.declaration.positions[at]);
        let fields = |route: &Route| {
            format!("`{}`", route.iter().filter_map(Edge::field).collect::<Vec<_>>().join("."))
        };
        lines.push(format!("  {}", self.method(method)));
        lines.extend(match obstacle {
            Obstacle::SeveralRoutes(routes) => {
                let mut routes: Vec<String> = routes.iter().map(fields).collect();
                sort(&mut routes, String::cmp);
                if routes.len() == MOST_ROUTES {
                    routes[MOST_ROUTES - 1] = "more".into();
                }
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
            Obstacle::SeveralChains => [
                format!("    {argument}: {given} converts to a {wanted} in several equally short ways"),
                format!("help: add a shorter one with `converts!`, or register a method for {given}"),
            ],
            Obstacle::Lent => [
                format!("    {argument}: the running method has only a reference, and this one takes ownership"),
                "help: let the running method take the parameter as its dispatcher does".into(),
            ],
            Obstacle::UnknownThreads => [
                format!("    {argument}: {given} is not known to be as `Send` and `Sync` as the declared type"),
                "help: put it under the declared trait with `#[class]` or `is_a!`".into(),
            ],
            Obstacle::NoInstance => [
                format!("    {argument}: the generic fallback has never been compiled for {given}"),
                format!("help: pass on a value of the type that the call has, or register a method for {given} that calls `next_method!()`; in an `impl`, put the attribute on the block too"),
            ],
            Obstacle::NoRoute(class) if position.kind == DeclaredKind::Enum && position.mode == PointerMode::Exclusive => [
                format!("    {argument}: the running method has a `&mut` to the {} in a variant, and so cannot give up the whole enum", self.names.of(*class)),
                "help: choose with `when = ..` in place of `next_method!()`, or take the enum".into(),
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

    fn finish(&self, mut lines: Vec<String>) -> String {
        self.note_unnamed(&mut lines);
        let site = self.planner.declaration.site;
        lines.push(format!("note: `{}` is declared at {}:{}", site.name, site.file, site.line));
        lines.join("\n")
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
    fn mismatches(&self, method: &MethodEntry) -> Vec<String> {
        let (wanted, given) = (method.signature.len(), self.arguments.len());
        if wanted != given {
            let plural = if wanted == 1 { "" } else { "s" };
            return std::vec![format!("    takes {wanted} argument{plural}, not {given}")];
        }
        let line = |(at, wanted): (usize, Class)| {
            let wanted = self.names.of(wanted);
            let given = self.names.of(self.arguments[at]);
            format!("    {}: expected {wanted}, found {given}", self.argument(at))
        };
        self.unfit(method).map(line).collect()
    }

    /// Each class of `method` that its argument is not under, with its position.
    fn unfit(&self, method: &MethodEntry) -> impl Iterator<Item = (usize, Class)> {
        let classes = method.classes().take(self.above.len()).enumerate();
        classes.filter(|(at, class)| !self.above[*at].contains(class))
    }

    fn method(&self, method: &MethodEntry) -> String {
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

pub fn kind_of(failure: &Failure) -> DispatchErrorKind {
    match failure {
        Failure::NoMatch => DispatchErrorKind::NoMatch,
        Failure::Tie(_)
        | Failure::Blocked {
            obstacle: Obstacle::SeveralRoutes(_) | Obstacle::SeveralChains, ..
        } => DispatchErrorKind::Ambiguous,
        Failure::Blocked { .. } => DispatchErrorKind::Unconvertible,
    }
}

/// `before announce(u16) at src/main.rs:7`
pub fn describe(method: &MethodEntry, names: &Names) -> String {
    let site = method.site;
    let role = match site.role {
        MethodRole::Primary => "",
        MethodRole::Before => "before ",
        MethodRole::After => "after ",
        MethodRole::Around => "around ",
        MethodRole::Fallback => "fallback ",
    };
    let (name, parameters) = (site.name, names.list(method.classes()));
    let mut text = format!("{role}{name}({parameters}) at {}:{}", site.file, site.line);
    text.extend(method.is_swapped.then_some(", swapped"));
    text.extend((method.precedence != 0).then(|| format!(", precedence {}", method.precedence)));
    text.extend(site.guard.map(|guard| format!(", when {guard}")));
    text
}
