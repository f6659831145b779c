//! Lays out one call: which methods may run, in what order, and how each sees the arguments.

use super::candidate_set::{CandidateSet, Entrant, Verdict};
use super::groups::Groups;
use super::index::Methods;
use super::method::{
    Access, Declaration, DeclaredKind, MethodEntry, MethodRole, Parameter, PointerMode, Position,
};
use super::order::{Order, by_path, rank_alike, sort_by_path};
use super::view::{Obstacle, RuntimeType, View};
use crate::dispatch::hierarchy::{AutoTraits, Chain, Class, Hierarchy, sort};
use std::boxed::Box;
use std::string::String;
use std::vec;
use std::vec::Vec;

/// One method of a call.
pub struct Stage {
    pub method: &'static MethodEntry,
    pub views: Vec<View>,
    /// Whether only the guard runs, and reads what the method would own.
    only_reads: Vec<bool>,
    /// For a guarded `before`, `after` or `around`, its other order, to try where the guard is false.
    pub mirror: Option<Box<Stage>>,
}

impl Stage {
    /// What is made of the argument at a position.
    pub fn parameter(&self, at: usize) -> Parameter {
        let written = self.method.signature[at];
        Parameter { need: if self.only_reads[at] { Access::Read } else { written.need }, ..written }
    }

    /// This stage, and its mirror if it has one.
    fn in_each_order(&self) -> impl Iterator<Item = &Self> {
        [self].into_iter().chain(self.mirror.as_deref())
    }
}

#[derive(Clone)]
pub enum Failure {
    NoMatch,
    Tie(Vec<&'static MethodEntry>),
    Blocked { method: &'static MethodEntry, position: usize, obstacle: Obstacle },
}

/// Stages, each of which calls the one after it.
pub type Run = Result<Vec<Stage>, Failure>;

/// A primary method that the values may choose.
pub struct Candidate {
    pub method: &'static MethodEntry,
    /// The conversion of each argument that needs one.
    pub chains: Vec<Option<Chain>>,
    /// The arguments after those conversions.
    pub views: Vec<View>,
    /// How its guard sees the arguments.
    pub guard: Option<Stage>,
    pub run: Run,
}

impl Candidate {
    /// The position and the new class of each argument that is converted.
    pub fn conversions(&self) -> impl Iterator<Item = (usize, Class)> {
        let chains = self.chains.iter().enumerate();
        chains.filter_map(|(at, chain)| Some((at, chain.as_ref()?.last().to)))
    }
}

/// The index of the first `around` method that only borrows a value which a later stage would own.
/// Its `next_method!()` fails.
pub fn first_loan_of_owned(stages: &[Stage]) -> Option<usize> {
    let arounds = stages.iter().take_while(|stage| stage.method.site.role == MethodRole::Around);
    let mut going_on =
        arounds.enumerate().filter(|(_, around)| around.method.site.calls_next_method);
    let found = going_on.find(|(index, around)| {
        let is_lent = |at: &usize| around.in_each_order().any(|it| it.views[*at].is_lent);
        let is_owned_later = |at: usize| {
            let mut later = stages[index + 1..].iter().flat_map(Stage::in_each_order);
            later.any(|stage| stage.parameter(at).need == Access::Own)
        };
        (0..around.views.len()).filter(is_lent).any(is_owned_later)
    });
    found.map(|(index, _)| index)
}

pub struct Plan {
    /// Among the candidates, in their order.
    pub ranking: CandidateSet,
    pub candidates: Vec<Candidate>,
    /// What happens where no rival applies. With no candidates, the types have settled the call.
    pub otherwise: Run,
}

impl Plan {
    fn settled(run: Run) -> Self {
        Self { ranking: CandidateSet::default(), candidates: Vec::new(), otherwise: run }
    }

    /// What the call does if the guards of just the candidates that `holds` accepts are true.
    pub fn assuming(&self, mut holds: impl FnMut(usize) -> bool) -> Result<&[Stage], Failure> {
        let run = match self.ranking.decide(&mut holds) {
            Verdict::Nobody => &self.otherwise,
            Verdict::Winner(winner) => &self.candidates[winner].run,
            Verdict::Tie(tied) => {
                return Err(Failure::tie(tied.iter().map(|it| self.candidates[*it].method)));
            }
        };
        let stages = run.as_deref().map_err(Clone::clone)?;
        // The `next_method!()` that fails is planned when it is reached, so the run ends before it.
        Ok(first_loan_of_owned(stages).map_or(stages, |around| &stages[..=around]))
    }

    /// Whether some answers of the guards may make the call fail.
    pub fn may_fail(&self) -> bool {
        let has_unguarded = self.candidates.iter().any(|rival| !rival.method.is_guarded());
        self.candidates.iter().any(|rival| rival.run.is_err())
            || self.otherwise.is_err() && !has_unguarded
            || self.ranking.may_tie()
    }
}

impl Failure {
    pub fn tie(methods: impl Iterator<Item = &'static MethodEntry>) -> Self {
        let mut tied = methods.collect();
        sort_by_path(&mut tied);
        Self::Tie(tied)
    }
}

/// A method, and the conversions that make it apply.
struct Applicable {
    method: &'static MethodEntry,
    chains: Vec<Option<Chain>>,
}

impl Applicable {
    fn as_it_is(method: &'static MethodEntry) -> Self {
        Self { method, chains: Vec::new() }
    }

    fn converts_like(&self, other: &Self) -> bool {
        self.steps() == other.steps() && self.targets().eq(other.targets())
    }

    fn steps(&self) -> usize {
        self.chains.iter().flatten().map(|chain| chain.steps.len()).sum()
    }

    fn targets(&self) -> impl Iterator<Item = Option<Class>> {
        self.chains.iter().map(|chain| Some(chain.as_ref()?.last().to))
    }
}

/// What a plan is for.
#[derive(Clone, Copy)]
enum Start<'a> {
    Call,
    /// The `next_method!()` of this method.
    After(&'a MethodEntry),
}

impl Start<'_> {
    /// Whether `around`, `before` and `after` methods are still to come.
    fn combines(self) -> bool {
        !matches!(self, Self::After(running) if running.gives_result())
    }
}

#[derive(Clone, Copy)]
pub struct Planner<'a> {
    pub hierarchy: &'a Hierarchy,
    pub declaration: &'a Declaration,
    pub methods: &'a Methods,
}

fn classes(views: &[View]) -> Vec<Class> {
    views.iter().map(|view| view.runtime_type.class).collect()
}

impl Planner<'_> {
    pub fn order(&self) -> Order<'_> {
        Order { hierarchy: self.hierarchy, positions: &self.declaration.positions }
    }

    pub fn call(&self, arguments: &[View]) -> Plan {
        let (given, declared) = (arguments.len(), self.declaration.positions.len());
        if given > declared || (given < declared && !self.declaration.is_variadic) {
            return Plan::settled(Err(Failure::NoMatch));
        }
        self.plan(arguments, Start::Call)
    }

    /// What `next_method!()` runs from `running`, which has `views`.
    pub fn next(&self, running: &MethodEntry, views: &[View]) -> Plan {
        self.plan(views, Start::After(running))
    }

    fn plan(&self, views: &[View], start: Start) -> Plan {
        let mut candidates = self.primary_methods(views, start, usize::MAX);
        if matches!(start, Start::Call) && candidates.iter().all(|it| it.method.is_guarded()) {
            candidates.extend(self.by_conversion(views));
        }
        let (candidates, ranking) = self.rank(candidates);
        if let Some(run) = self.settle(&candidates, &ranking, views, start) {
            return Plan::settled(run);
        }
        let candidates = candidates.into_iter().map(|it| self.rival(it, views, start)).collect();
        Plan { ranking, candidates, otherwise: self.fallback(views, start) }
    }

    /// What runs, if no guard and no conversion has a say.
    fn settle(
        &self,
        candidates: &[Applicable],
        ranking: &CandidateSet,
        views: &[View],
        start: Start,
    ) -> Option<Run> {
        if candidates.iter().any(|it| it.method.is_guarded() || it.steps() > 0) {
            return None;
        }
        Some(match ranking.decide(&mut |_| true) {
            Verdict::Nobody => self.fallback(views, start),
            Verdict::Winner(winner) => self.run(candidates[winner].method, views, start),
            Verdict::Tie(tied) => Err(Failure::tie(tied.iter().map(|it| candidates[*it].method))),
        })
    }

    /// The primary methods that apply without a conversion, less those that are sure to lose by their
    /// precedence alone. Of the guarded ones with one signature, at most `most_guarded` are returned.
    fn primary_methods(
        &self,
        views: &[View],
        start: Start,
        most_guarded: usize,
    ) -> Vec<Applicable> {
        let order = self.order();
        let running = match start {
            Start::After(running) if running.gives_result() => Some(running),
            Start::After(_) | Start::Call => None,
        };
        let arguments = running.map_or_else(|| classes(views), |it| it.classes().collect());
        let is_less_specific =
            |it: &MethodEntry| running.is_none_or(|running| order.beats(running, it));
        let is_next = |it: &&MethodEntry| {
            is_less_specific(it) && !running.is_some_and(|running| running.is_sibling(it))
        };
        let mut found = Vec::new();
        for group in self.methods.applicable(order, &arguments) {
            // Without lists, one method answers for its group, which may have thousands.
            let sample = group[0];
            if !sample.gives_result() || !sample.has_list() && !is_less_specific(sample) {
                continue;
            }
            let most = if sample.is_guarded() { most_guarded } else { usize::MAX };
            let always_applies = !sample.is_guarded() && !sample.site.is_symmetric;
            let mut highest = None;
            for method in group.iter().rev().copied().filter(is_next).take(most) {
                if always_applies && *highest.get_or_insert(method.precedence) > method.precedence {
                    break;
                }
                found.push(Applicable::as_it_is(method));
            }
        }
        found
    }

    /// Lines up the candidates that can win.
    fn rank(&self, mut all: Vec<Applicable>) -> (Vec<Applicable>, CandidateSet) {
        let sure = all.iter().filter(|it| !it.method.is_guarded()).map(Applicable::steps).min();
        all.retain(|candidate| sure.is_none_or(|steps| candidate.steps() <= steps));
        sort(&mut all, |one, other| {
            let rank = |it: &Applicable| (it.steps(), -i64::from(it.method.precedence));
            rank(one).cmp(&rank(other)).then_with(|| by_path(one.method, other.method))
        });
        all.dedup_by(|one, other| {
            let (one, other) = (one.method, other.method);
            one.is_sibling(other)
                && one.is_swapped == other.is_swapped
                && one.classes().eq(other.classes())
        });
        let groups = self.groups(&all);
        let mut has_lost = vec![false; groups.all.len()];
        for group in groups.all.iter().filter(|it| !all[it.members[0]].method.is_guarded()) {
            group.beats.iter().for_each(|loser| has_lost[*loser] = true);
        }
        // A candidate that an unguarded one beats cannot win. Keep it if it beats one that still
        // can: `beats` is not transitive, so dropping it could let that one win.
        let mut of_item = groups.of_item.iter();
        all.retain(|_| {
            of_item.next().is_some_and(|&group| {
                !has_lost[group] || groups.all[group].beats.iter().any(|loser| !has_lost[*loser])
            })
        });

        let order = self.groups(&all).in_order();
        let mut unplaced: Vec<Option<Applicable>> = all.into_iter().map(Some).collect();
        let line: Vec<Applicable> = order.iter().filter_map(|it| unplaced[*it].take()).collect();
        let entrant = |candidate: &Applicable| Entrant {
            is_guarded: candidate.method.is_guarded(),
            precedence: candidate.method.precedence,
            steps: candidate.steps(),
            function: candidate.method.function,
            is_swapped: candidate.method.is_swapped,
        };
        let entrants = line.iter().map(entrant).collect();
        let ranking = CandidateSet { entrants, groups: self.groups(&line) };
        (line, ranking)
    }

    fn groups(&self, all: &[Applicable]) -> Groups {
        let alike = |one: usize, other: usize| {
            all[one].converts_like(&all[other]) && rank_alike(all[one].method, all[other].method)
        };
        let beats = |one: usize, other: usize| {
            all[one].converts_like(&all[other])
                && self.order().beats(all[one].method, all[other].method)
        };
        Groups::new(all.len(), &alike, &beats)
    }

    /// The primary methods that apply only after conversions, each with the fewest.
    fn by_conversion(&self, views: &[View]) -> Vec<Applicable> {
        let (order, positions) = (self.order(), &self.declaration.positions);
        if !positions.iter().any(|position| position.converts) {
            return Vec::new();
        }
        let ways = views.iter().zip(positions).enumerate().map(|(at, (view, position))| {
            let mut chains = self.hierarchy.conversions.chains(view.runtime_type.class);
            let is_local = position.implied == AutoTraits::default();
            chains.retain(|chain| position.converts && (is_local || chain.last().is_thread_safe));
            let converted = chains.into_iter().map(|it| (order.above(at, it.last().to), Some(it)));
            [(order.above(at, view.runtime_type.class), None)]
                .into_iter()
                .chain(converted)
                .collect()
        });
        let ways: Vec<Vec<(Vec<Class>, Option<Chain>)>> = ways.collect();
        let candidate = |method: &'static MethodEntry| {
            let chains = method.classes().zip(&ways).map(|(class, ways)| {
                let mut fitting =
                    ways.iter().filter(|way| way.0.contains(&class)).map(|way| &way.1);
                let mut shortest = fitting.next()?.clone();
                if let (Some(shortest), Some(Some(second))) = (&mut shortest, fitting.next()) {
                    shortest.has_rival |= second.steps.len() == shortest.steps.len();
                }
                Some(shortest)
            });
            Some(Applicable { method, chains: chains.collect::<Option<_>>()? })
        };
        let primary = self.methods.all().filter(|method| method.gives_result());
        primary.filter_map(candidate).filter(|candidate| candidate.steps() > 0).collect()
    }

    fn rival(
        &self,
        Applicable { method, chains }: Applicable,
        views: &[View],
        start: Start,
    ) -> Candidate {
        let mut converted = views.to_vec();
        for (position, (view, chain)) in converted.iter_mut().zip(&chains).enumerate() {
            let Some(chain) = chain else { continue };
            if chain.has_rival {
                let run =
                    Err(Failure::Blocked { method, position, obstacle: Obstacle::SeveralChains });
                return Candidate {
                    method,
                    chains: Vec::new(),
                    views: views.to_vec(),
                    guard: None,
                    run,
                };
            }
            let class = chain.last().to;
            let declared = self.declaration.positions[position].declared;
            let mut known_traits = vec![Class::any()];
            if self.hierarchy.implementations.contains(&(class, declared)) {
                known_traits.push(declared);
            }
            let is_imagined = view.runtime_type.is_imagined;
            let runtime_type = RuntimeType {
                class,
                known_traits,
                enclosing: None,
                is_imagined,
                is_type_of_call: false,
            };
            *view = View::of(runtime_type);
        }
        let guard = method.is_guarded().then(|| self.stage(method, &converted, start, true));
        Candidate {
            method,
            guard: guard.and_then(Result::ok),
            run: self.run(method, &converted, start),
            chains,
            views: converted,
        }
    }

    fn fallback(&self, views: &[View], start: Start) -> Run {
        let method = self.methods.fallback.ok_or(Failure::NoMatch)?;
        let positions = &self.declaration.positions;
        let generic = || (0..views.len()).filter(|at| positions[*at].is_generic());
        let Some(first) = generic().next() else { return self.run(method, views, start) };
        let foreign = generic().find(|at| !views[*at].runtime_type.is_type_of_call);
        let arguments: Vec<Class> = generic().map(|at| views[at].runtime_type.class).collect();
        let instance = self.methods.fallback_instances.get(&arguments);
        let instance = instance.filter(|it| it.serves_every_call || foreign.is_none());
        match instance {
            // A real call would bring its own instance, and explanations name the declared fallback.
            _ if views[first].runtime_type.is_imagined
                && (foreign.is_none() || instance.is_some()) =>
            {
                self.run(method, views, start)
            }
            Some(instance) => self.run(instance.method, views, start),
            None => {
                let position = foreign.unwrap_or(first);
                Err(Failure::Blocked { method, position, obstacle: Obstacle::NoInstance })
            }
        }
    }

    /// All that runs once `primary` is chosen.
    fn run(&self, primary: &'static MethodEntry, views: &[View], start: Start) -> Run {
        let mut stages =
            if start.combines() { self.combination(views, start)? } else { Vec::new() };
        let own = self.stage(primary, views, start, false)?;
        // A `next_method!()` that would fail may never be reached, so it is left out.
        let rest = primary.site.calls_next_method.then(|| self.settled_next(primary, &own.views));
        stages.push(own);
        stages.extend(rest.flatten().and_then(Result::ok).unwrap_or_default());
        Ok(stages)
    }

    /// What the `next_method!()` of the primary method `running` runs, if no guard has a say.
    fn settled_next(&self, running: &MethodEntry, views: &[View]) -> Option<Run> {
        let start = Start::After(running);
        // One guarded method of each signature shows whether any has a say.
        let (candidates, ranking) = self.rank(self.primary_methods(views, start, 1));
        self.settle(&candidates, &ranking, views, start)
    }

    /// The stages before the primary method's.
    fn combination(&self, views: &[View], start: Start) -> Run {
        let order = self.order();
        let groups = self.methods.applicable(order, &classes(views)).into_iter();
        let groups = groups.filter(|group| !group[0].gives_result());
        let all: Vec<&'static MethodEntry> =
            groups.flat_map(|it| it.iter().rev().copied()).collect();
        if all.is_empty() {
            return Ok(Vec::new());
        }
        let mut methods = order.sequence(&all, MethodRole::Around);
        if let Start::After(running) = start {
            // A function runs once, though perhaps not as the entry that a direct call has found.
            let own = methods.iter().position(|method| method.is_sibling(running));
            methods.drain(..own.map_or(0, |own| own + 1));
        }
        methods.extend(order.sequence(&all, MethodRole::Before));
        // An `after` stage calls on and then does its work, so the last to run stands first.
        methods.extend(order.sequence(&all, MethodRole::After).into_iter().rev());
        let stage = |method: &'static MethodEntry| {
            let is_swapped = |other: &&&MethodEntry| {
                other.is_swapped != method.is_swapped && method.is_sibling(other)
            };
            let may_have_one = method.is_guarded() && method.site.is_symmetric;
            let mirror = may_have_one.then(|| all.iter().find(is_swapped)).flatten();
            let mirror = mirror.map(|it| self.stage(it, views, start, false));
            let mirror = mirror.transpose()?.map(Box::new);
            Ok(Stage { mirror, ..self.stage(method, views, start, false)? })
        };
        methods.into_iter().map(stage).collect()
    }

    fn stage(
        &self,
        method: &'static MethodEntry,
        from: &[View],
        start: Start,
        is_guard: bool,
    ) -> Result<Stage, Failure> {
        let positions = &self.declaration.positions;
        let only_reads = |it: &Position| {
            is_guard && matches!(it.mode, PointerMode::Boxed | PointerMode::InPlace)
        };
        let only_reads = positions.iter().map(only_reads).collect();
        let mut stage = Stage { method, views: Vec::new(), only_reads, mirror: None };
        for (at, (view, position)) in from.iter().zip(positions).enumerate() {
            let view = match matches!(start, Start::Call)
                || self.keeps_threads(at, &view.runtime_type)
            {
                true => {
                    view.towards(self.hierarchy, position, stage.parameter(at), start.combines())
                }
                false => Err(Obstacle::UnknownThreads),
            };
            stage.views.push(view.map_err(|obstacle| Failure::Blocked {
                method,
                position: at,
                obstacle,
            })?);
        }
        Ok(stage)
    }

    /// Whether `runtime_type` is known to have the marker traits that the declared type only implies.
    fn keeps_threads(&self, at: usize, runtime_type: &RuntimeType) -> bool {
        let (position, class) = (&self.declaration.positions[at], runtime_type.class);
        let mut conversions = self.hierarchy.conversions.all();
        position.demanded.includes(position.implied)
            || position.kind == DeclaredKind::Exact
            || [Class::of::<str>(), Class::of::<String>()].contains(&class)
            || runtime_type.known_traits.contains(&position.declared)
            || position.variants.contains(&class)
            || self.hierarchy.route_without_fields(class, position.declared).is_some()
            || conversions.any(|it| it.to == class && it.is_thread_safe)
    }
}
