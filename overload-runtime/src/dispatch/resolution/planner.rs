//! Lays out one call: which methods may run, in what order, and how each sees the arguments.

use super::contest::{Contest, Entrant, Verdict};
use super::index::Methods;
use super::method::{Declaration, Entry, Kind, MethodRole, Mode, Need, Parameter, Position};
use super::order::{Order, by_path, line_up, sort_by_path};
use super::view::{Obstacle, Subject, View};
use crate::dispatch::hierarchy::{Chain, Class, Hierarchy, Threads, sort};
use std::boxed::Box;
use std::string::String;
use std::vec;
use std::vec::Vec;

/// One method of a call.
pub struct Stage {
    pub method: &'static Entry,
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
        Parameter { need: if self.only_reads[at] { Need::Read } else { written.need }, ..written }
    }
}

#[derive(Clone)]
pub enum Failure {
    NoMatch,
    Tie(Vec<&'static Entry>),
    Blocked { method: &'static Entry, position: usize, obstacle: Obstacle },
}

/// Stages, each of which calls the one after it.
pub type Run = Result<Vec<Stage>, Failure>;

/// A primary method that the values may choose.
pub struct Rival {
    pub method: &'static Entry,
    /// The conversion of each argument that needs one.
    pub chains: Vec<Option<Chain>>,
    /// How its guard sees the arguments.
    pub guard: Option<Stage>,
    pub run: Run,
}

pub struct Plan {
    /// Among the rivals, in their order.
    pub contest: Contest,
    pub rivals: Vec<Rival>,
    /// What happens where no rival applies. With no rivals, the types have settled the call.
    pub otherwise: Run,
}

impl Plan {
    fn settled(run: Run) -> Self {
        Self { contest: Contest::default(), rivals: Vec::new(), otherwise: run }
    }

    /// What the call does if the guards of just the rivals that `holds` accepts are true.
    pub fn supposing(&self, mut holds: impl FnMut(usize) -> bool) -> Result<&[Stage], Failure> {
        let run = match self.contest.decide(&mut holds) {
            Verdict::Nobody => &self.otherwise,
            Verdict::Winner(winner) => &self.rivals[winner].run,
            Verdict::Tie(tied) => {
                return Err(Failure::tie(tied.iter().map(|it| self.rivals[*it].method)));
            }
        };
        run.as_deref().map_err(Clone::clone)
    }
}

impl Failure {
    pub fn tie(methods: impl Iterator<Item = &'static Entry>) -> Self {
        let mut tied = methods.collect();
        sort_by_path(&mut tied);
        Self::Tie(tied)
    }
}

/// A method, and the conversions that make it apply.
struct Candidate {
    method: &'static Entry,
    chains: Vec<Option<Chain>>,
}

impl Candidate {
    fn as_it_is(method: &'static Entry) -> Self {
        Self { method, chains: Vec::new() }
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
    After(&'a Entry),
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
    views.iter().map(|view| view.subject.class).collect()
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
    pub fn next(&self, running: &Entry, views: &[View]) -> Plan {
        self.plan(views, Start::After(running))
    }

    fn plan(&self, views: &[View], start: Start) -> Plan {
        let order = self.order();
        let methods = match start {
            Start::After(running) if running.gives_result() => {
                let is_next = |it: &Entry| {
                    it.gives_result() && order.beats(running, it) && !it.is_sibling(running)
                };
                self.methods.applicable(order, &running.classes().collect::<Vec<_>>(), &is_next)
            }
            _ => self.methods.applicable(order, &classes(views), &Entry::gives_result),
        };
        let needs_more = matches!(start, Start::Call) && methods.iter().all(|it| it.is_guarded());
        let mut candidates: Vec<Candidate> = methods.into_iter().map(Candidate::as_it_is).collect();
        if needs_more {
            candidates.extend(self.by_conversion(views));
        }
        let (mut candidates, contest) = self.rank(candidates);

        let is_open = |it: &Candidate| it.method.is_guarded() || it.steps() > 0;
        if !candidates.iter().any(is_open) {
            return Plan::settled(match contest.decide(&mut |_| true) {
                Verdict::Nobody => self.fallback(views, start),
                Verdict::Winner(winner) => self.run(candidates[winner].method, views, start),
                Verdict::Tie(tied) => {
                    Err(Failure::tie(tied.iter().map(|it| candidates[*it].method)))
                }
            });
        }
        let rivals = candidates.drain(..).map(|it| self.rival(it, views, start)).collect();
        Plan { contest, rivals, otherwise: self.fallback(views, start) }
    }

    /// Lines up the candidates that can win.
    fn rank(&self, mut all: Vec<Candidate>) -> (Vec<Candidate>, Contest) {
        let sure = all.iter().filter(|it| !it.method.is_guarded()).map(Candidate::steps).min();
        all.retain(|candidate| sure.is_none_or(|steps| candidate.steps() <= steps));
        sort(&mut all, |one, other| {
            let rank = |it: &Candidate| (it.steps(), -i64::from(it.method.precedence));
            rank(one).cmp(&rank(other)).then_with(|| by_path(one.method, other.method))
        });
        all.dedup_by(|one, other| {
            let (one, other) = (one.method, other.method);
            one.is_sibling(other)
                && one.is_mirror == other.is_mirror
                && one.classes().eq(other.classes())
        });
        let order = self.order();
        let beats = |one: &Candidate, other: &Candidate| {
            one.steps() == other.steps()
                && one.targets().eq(other.targets())
                && order.beats(one.method, other.method)
        };
        // One that has lost for sure still rules others out, so it goes only with all of those.
        let has_lost = |it| all.iter().any(|other| !other.method.is_guarded() && beats(other, it));
        let lost: Vec<bool> = all.iter().map(has_lost).collect();
        let counts = |index: &usize| {
            !lost[*index]
                || all.iter().zip(&lost).any(|(it, lost)| !lost && beats(&all[*index], it))
        };
        let kept: Vec<usize> = (0..all.len()).filter(counts).collect();
        let precedes = |one: usize, other: usize| beats(&all[kept[one]], &all[kept[other]]);
        let line = line_up(kept.len(), &precedes);
        let yields = |one: &Entry, to: &Entry| one.is_mirror && !to.is_mirror && one.is_sibling(to);
        let entrant = |&own: &usize| Entrant {
            is_guarded: all[kept[own]].method.is_guarded(),
            precedence: all[kept[own]].method.precedence,
            steps: all[kept[own]].steps(),
            yields_to: (0..line.len())
                .filter(|to| yields(all[kept[own]].method, all[kept[line[*to]]].method))
                .collect(),
            beats: (0..line.len()).filter(|other| precedes(own, line[*other])).collect(),
        };
        let contest = Contest(line.iter().map(entrant).collect());
        let mut all: Vec<Option<Candidate>> = all.into_iter().map(Some).collect();
        (line.iter().filter_map(|index| all[kept[*index]].take()).collect(), contest)
    }

    /// The primary methods that apply only after conversions, each with the fewest.
    fn by_conversion(&self, views: &[View]) -> Vec<Candidate> {
        let (order, positions) = (self.order(), &self.declaration.positions);
        if !positions.iter().any(|position| position.converts) {
            return Vec::new();
        }
        let ways = views.iter().zip(positions).enumerate().map(|(at, (view, position))| {
            let mut chains = self.hierarchy.conversions.chains(view.subject.class);
            let is_local = position.implied == Threads::default();
            chains.retain(|chain| position.converts && (is_local || chain.last().is_thread_safe));
            let converted = chains.into_iter().map(|it| (order.above(at, it.last().to), Some(it)));
            [(order.above(at, view.subject.class), None)].into_iter().chain(converted).collect()
        });
        let ways: Vec<Vec<(Vec<Class>, Option<Chain>)>> = ways.collect();
        let candidate = |method: &'static Entry| {
            let chains = method.classes().zip(&ways).map(|(class, ways)| {
                let mut fitting =
                    ways.iter().filter(|way| way.0.contains(&class)).map(|way| &way.1);
                let mut shortest = fitting.next()?.clone();
                if let (Some(shortest), Some(Some(second))) = (&mut shortest, fitting.next()) {
                    shortest.has_rival |= second.steps.len() == shortest.steps.len();
                }
                Some(shortest)
            });
            Some(Candidate { method, chains: chains.collect::<Option<_>>()? })
        };
        let primary = self.methods.all().filter(|method| method.gives_result());
        primary.filter_map(candidate).filter(|candidate| candidate.steps() > 0).collect()
    }

    fn rival(
        &self,
        Candidate { method, chains }: Candidate,
        views: &[View],
        start: Start,
    ) -> Rival {
        let mut views = views.to_vec();
        for (position, (view, chain)) in views.iter_mut().zip(&chains).enumerate() {
            let Some(chain) = chain else { continue };
            if chain.has_rival {
                let run =
                    Err(Failure::Blocked { method, position, obstacle: Obstacle::SeveralChains });
                return Rival { method, chains: Vec::new(), guard: None, run };
            }
            let (class, faces) = (chain.last().to, vec![Class::any()]);
            *view = View::of(Subject { class, faces, enclosing: None, ..view.subject });
        }
        let guard = method.is_guarded().then(|| self.stage(method, &views, start, true));
        Rival {
            method,
            guard: guard.and_then(Result::ok),
            run: self.run(method, &views, start),
            chains,
        }
    }

    fn fallback(&self, views: &[View], start: Start) -> Run {
        let method = self.methods.fallback.ok_or(Failure::NoMatch)?;
        let positions = &self.declaration.positions;
        let Some(position) = positions.iter().position(|position| position.is_generic()) else {
            return self.run(method, views, start);
        };
        let generic = views.iter().zip(positions).filter(|(_, position)| position.is_generic());
        let arguments: Vec<Class> = generic.map(|(view, _)| view.subject.class).collect();
        match self.methods.fallback_instances.get(&arguments) {
            _ if views[position].subject.is_imagined => self.run(method, views, start),
            Some(instance) => self.run(instance, views, start),
            None => Err(Failure::Blocked { method, position, obstacle: Obstacle::NoInstance }),
        }
    }

    /// All that runs once `primary` is chosen.
    fn run(&self, primary: &'static Entry, views: &[View], start: Start) -> Run {
        let mut stages =
            if start.combines() { self.combination(views, start)? } else { Vec::new() };
        stages.push(self.stage(primary, views, start, false)?);
        // A `next_method!()` that would fail may never be reached, so it is left out.
        let last = &stages[stages.len() - 1];
        if primary.site.goes_on {
            let next = self.next(primary, &last.views);
            stages.extend(next.otherwise.into_iter().filter(|_| next.rivals.is_empty()).flatten());
        }
        Ok(stages)
    }

    /// The stages before the primary method's.
    fn combination(&self, views: &[View], start: Start) -> Run {
        let order = self.order();
        let all = self.methods.applicable(order, &classes(views), &|method| !method.gives_result());
        let mut methods = order.sequence(&all, MethodRole::Around);
        if let Start::After(running) = start {
            // A direct call knows its method by where it was written, not by its entry.
            let own = methods.iter().position(|method| *method == running);
            let own = own.or_else(|| methods.iter().position(|method| method.site == running.site));
            methods.drain(..own.map_or(0, |own| own + 1));
        }
        methods.extend(order.sequence(&all, MethodRole::Before));
        // An `after` stage calls on and then does its work, so the last to run stands first.
        methods.extend(order.sequence(&all, MethodRole::After).into_iter().rev());
        let stage = |method: &'static Entry| {
            let is_mirror = |other: &&&Entry| {
                method.is_guarded()
                    && other.is_mirror != method.is_mirror
                    && method.is_sibling(other)
            };
            let mirror = all.iter().find(is_mirror).map(|it| self.stage(it, views, start, false));
            let mirror = mirror.transpose()?.map(Box::new);
            Ok(Stage { mirror, ..self.stage(method, views, start, false)? })
        };
        methods.into_iter().map(stage).collect()
    }

    fn stage(
        &self,
        method: &'static Entry,
        from: &[View],
        start: Start,
        is_guard: bool,
    ) -> Result<Stage, Failure> {
        let positions = &self.declaration.positions;
        let only_reads = |it: &Position| is_guard && matches!(it.mode, Mode::Boxed | Mode::InPlace);
        let only_reads = positions.iter().map(only_reads).collect();
        let mut stage = Stage { method, views: Vec::new(), only_reads, mirror: None };
        for (at, (view, position)) in from.iter().zip(positions).enumerate() {
            let view = match matches!(start, Start::Call) || self.keeps_threads(at, &view.subject) {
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

    /// Whether `subject` is known to have the marker traits that the declared type only implies.
    fn keeps_threads(&self, at: usize, subject: &Subject) -> bool {
        let (position, class) = (&self.declaration.positions[at], subject.class);
        let mut conversions = self.hierarchy.conversions.all();
        position.demanded.includes(position.implied)
            || position.kind == Kind::Exact
            || [Class::of::<str>(), Class::of::<String>()].contains(&class)
            || subject.faces.contains(&position.declared)
            || position.variants.contains(&class)
            || self.hierarchy.route_without_fields(class, position.declared).is_some()
            || conversions.any(|it| it.to == class && it.is_thread_safe)
    }
}
