//! Turns what the planner has laid out into steps and plans, and enters them into the tables.

use super::descriptor::DispatcherRef;
use super::guarded_call::{CachedPlan, Choice, Conversion, LinkedCandidate, Outcome};
use super::plan_store::PlanRef;
use super::startup::lock;
use super::state::{Code, DispatchState};
use crate::dispatch::hierarchy::{Class, Set};
use crate::dispatch::raw::cache::call_target::{CallTarget, Context};
use crate::dispatch::raw::erased::casts::{Known, Location};
use crate::dispatch::raw::erased::fat_ptr::Word;
use crate::dispatch::report::{DispatchError, Report, kind_of};
use crate::dispatch::resolution::{
    self, Access, Failure, MethodEntry, MethodRole, Run, Stage, View, first_loan_of_owned,
};
use core::panic::AssertUnwindSafe;
use std::boxed::Box;
use std::sync::Arc;
use std::vec::Vec;

/// The method whose `next_method!()` is being planned.
#[derive(Clone)]
pub struct Running {
    pub method: MethodEntry,
    /// Whether it is an `around` method that passes on the call's own arguments. A gap or a tie is
    /// then worded as one of the call.
    pub resumes_call: bool,
}

/// All that it takes to word a failure of one call later.
#[derive(Clone)]
struct Circumstances {
    source: DispatcherRef,
    views: Vec<View>,
    running: Option<Running>,
    codes: usize,
}

impl Circumstances {
    fn error(&self, failure: Failure) -> DispatchError {
        let (kind, all) = (kind_of(&failure), AssertUnwindSafe((self.clone(), failure)));
        DispatchError::worded_later(kind, move || {
            let ((Self { source, views, running, codes }, failure), mut state) = (&*all, lock());
            let report = Report::new(state.planner(*source), views).before(*codes);
            let is_blocked = matches!(failure, Failure::Blocked { .. });
            match running {
                Some(running) if is_blocked || !running.resumes_call => {
                    report.next_error(&running.method, failure)
                }
                _ => report.error(failure),
            }
        })
    }
}

/// The arguments that a run starts from: those of the call, or what conversions have made of them.
struct Inputs {
    views: Vec<View>,
    known: Vec<Known>,
    /// Whether a guard of a primary method has a say on these arguments. An `around` method may
    /// change what the guard reads, so the rest of the run is chosen when the last of them goes on.
    has_guards: bool,
}

pub struct Linker<'a> {
    state: &'a mut DispatchState,
    number: usize,
    circumstances: Circumstances,
    known: Vec<Known>,
}

/// How many of `stages` are `around` methods. Those stand first.
fn count_arounds(stages: &[Stage]) -> usize {
    stages.iter().take_while(|stage| stage.method.site.role == MethodRole::Around).count()
}

/// What to add to the address of a field of size zero, in the argument at `position`.
///
/// `next_method!()` knows its own parameter by its address, which such a field shares with other
/// values of its type. Any aligned address that is not null is valid for it, so it gets one that no
/// allocation has. A target with narrower pointers has no such range.
fn displacement(position: usize) -> usize {
    usize::try_from((position as u64 + 1) << 57).unwrap_or(0)
}

impl<'a> Linker<'a> {
    pub fn new(
        state: &'a mut DispatchState,
        source: DispatcherRef,
        arguments: Vec<(View, Known)>,
        running: Option<Running>,
    ) -> Self {
        let (views, known) = arguments.into_iter().unzip();
        let circumstances = Circumstances { source, views, running, codes: state.codes.len() };
        Self { number: state.number(source), state, circumstances, known }
    }

    /// Plans the call, and keeps the plan under `keys`.
    pub fn publish(mut self, keys: &[Word]) -> Result<CallTarget, PlanRef> {
        // A step that stays out of the table gets no keys, or a `Shortcut` would go on using it.
        let enters_table = self.circumstances.running.is_none() && !self.state.may_be_incomplete;
        match self.plan(if enters_table { keys } else { &[] }) {
            CachedPlan::Settled(Ok(step)) if enters_table => {
                self.state.caches[self.number].steps.insert(step.0);
                Ok(step)
            }
            plan => Err(self.keep(plan, keys)),
        }
    }

    pub fn keep(self, plan: CachedPlan, keys: &[Word]) -> PlanRef {
        if self.state.may_be_incomplete {
            return PlanRef::Counted(Arc::new(plan));
        }
        let cache = &mut self.state.caches[self.number];
        cache.plans.insert(keys, plan, &mut cache.rows)
    }

    /// Plans the call. If one step does for every value, that step gets `keys`.
    pub fn plan(&mut self, keys: &[Word]) -> CachedPlan {
        let Circumstances { views, running, .. } = &self.circumstances;
        let planner = self.state.registry.planner(self.number);
        let laid_out = match running {
            Some(running) => planner.next(&running.method, views),
            None => planner.call(views),
        };
        let is_guarded_as_it_is = |it: &resolution::Candidate| {
            it.method.is_guarded() && it.conversions().next().is_none()
        };
        let inputs = Inputs {
            views: views.clone(),
            known: self.known.clone(),
            has_guards: laid_out.candidates.iter().any(is_guarded_as_it_is),
        };
        if let Some(stages) = Self::run_that_starts_with_arounds(&laid_out) {
            if self.circumstances.running.is_some() || !laid_out.may_fail() {
                return CachedPlan::Settled(Ok(self.chain(stages, &inputs, keys, None)));
            }
            let first = self.chain(stages, &inputs, &[], None);
            return CachedPlan::Around { first, check: self.choice(laid_out, &inputs) };
        }
        match self.ladder(&laid_out, &inputs, keys) {
            Some(step) => CachedPlan::Settled(Ok(step)),
            None if laid_out.candidates.is_empty() => {
                CachedPlan::Settled(self.outcome(&laid_out.otherwise, &inputs))
            }
            None => CachedPlan::Choose(self.choice(laid_out, &inputs)),
        }
    }

    /// A run of `plan`, if guards choose among its runs and all begin with the same `around` methods.
    /// With a conversion they do not: the choice then decides what those methods get.
    fn run_that_starts_with_arounds(plan: &resolution::Plan) -> Option<&[Stage]> {
        let converts = plan.candidates.iter().any(|rival| rival.conversions().next().is_some());
        if converts || !plan.candidates.iter().any(|rival| rival.method.is_guarded()) {
            return None;
        }
        let mut runs = plan.candidates.iter().map(|rival| &rival.run).chain([&plan.otherwise]);
        runs.find_map(|run| run.as_deref().ok()).filter(|stages| count_arounds(stages) > 0)
    }

    /// Where the first method whose guard holds runs, and the call cannot fail, each guard is asked
    /// by its own method's thunk. That saves a second indirect call.
    fn ladder(
        &mut self,
        plan: &resolution::Plan,
        inputs: &Inputs,
        keys: &[Word],
    ) -> Option<CallTarget> {
        let mut rungs = Vec::new();
        for rival in &plan.candidates {
            rungs.push(rival.run.as_ref().ok().filter(|stages| stages[0].method == rival.method)?);
        }
        if plan.candidates.last().is_none_or(|last| last.method.is_guarded()) {
            rungs.push(plan.otherwise.as_ref().ok()?);
        }
        if !plan.ranking.is_ladder() {
            return None;
        }
        let mut below = None;
        for (index, stages) in rungs.into_iter().enumerate().rev() {
            below = Some(self.chain(stages, inputs, if index == 0 { keys } else { &[] }, below));
        }
        below
    }

    fn choice(&mut self, plan: resolution::Plan, unconverted: &Inputs) -> Choice {
        let guarded = plan.candidates.iter().filter(|rival| rival.method.is_guarded());
        let guarded: Set<Vec<(usize, Class)>> =
            guarded.map(|rival| rival.conversions().collect()).collect();
        let mut candidates = Vec::new();
        for rival in &plan.candidates {
            let mut inputs = Inputs {
                views: rival.views.clone(),
                known: unconverted.known.clone(),
                has_guards: guarded.contains(&rival.conversions().collect::<Vec<_>>()),
            };
            let conversions = self.conversions(rival, &mut inputs.known);
            let guard =
                rival.guard.as_ref().map(|it| self.step(it, &inputs.known, &[], None, None));
            candidates.push(LinkedCandidate {
                conversions,
                guard,
                run: self.outcome(&rival.run, &inputs),
            });
        }
        let methods: Vec<_> = plan.candidates.iter().map(|rival| rival.method).collect();
        let circumstances = self.circumstances.clone();
        let tie = move |tied: &[usize]| {
            circumstances.error(Failure::tie(tied.iter().map(|it| methods[*it])))
        };
        let otherwise = self.outcome(&plan.otherwise, unconverted);
        Choice { ranking: plan.ranking, candidates, otherwise, tie: Box::new(tie) }
    }

    /// The code of the conversions of `rival`. Puts the vtables of their results into `known`.
    fn conversions(&self, rival: &resolution::Candidate, known: &mut [Known]) -> Vec<Conversion> {
        let positions = &self.state.registry.indexed(self.number).declaration.positions;
        let mut conversions = Vec::new();
        for (position, chain) in rival.chains.iter().enumerate() {
            let Some(chain) = chain else { continue };
            let chain: Vec<_> =
                chain.steps.iter().map(|it| self.state.converters[it.evidence]).collect();
            let result = chain[chain.len() - 1].as_any;
            let offset = known[position].offset.cast_signed();
            let runtime_type = &rival.views[position].runtime_type;
            let vtable = |face: &Class| match *face == Class::any() {
                true => result,
                false => self.state.declared_vtables[&(runtime_type.class, *face)],
            };
            known[position] =
                Known::with_faces(runtime_type.known_traits.iter().map(vtable).collect());
            let mode = positions[position].mode;
            conversions.push(Conversion { position, offset, mode, result, chain });
        }
        conversions
    }

    fn outcome(&mut self, run: &Run, inputs: &Inputs) -> Outcome {
        match run {
            Ok(stages) => Ok(self.chain(stages, inputs, &[], None)),
            Err(failure) => Err(self.circumstances.error(failure.clone())),
        }
    }

    /// Links `stages`, which is not empty, as far as they are known ahead. If the first is a guarded
    /// primary method, a call that it declines goes to `otherwise`.
    fn chain(
        &mut self,
        stages: &[Stage],
        inputs: &Inputs,
        keys: &[Word],
        otherwise: Option<CallTarget>,
    ) -> CallTarget {
        let last_around = count_arounds(stages).checked_sub(1).filter(|_| inputs.has_guards);
        let arounds = last_around.map_or(stages, |last| &stages[..=last]);
        let last_linked = first_loan_of_owned(arounds).or(last_around);
        let linked = last_linked.map_or(stages, |last| &stages[..=last]);

        let known = &inputs.known;
        let mut next = None;
        for (index, stage) in linked.iter().enumerate().rev() {
            let declined = match next {
                None if stage.method.site.role == MethodRole::Around => {
                    Some(self.unplanned_rest(stage.method, inputs))
                }
                next => next,
            };
            let otherwise = match &stage.mirror {
                Some(mirror) => Some(self.step(mirror, known, &[], next, declined)),
                None if stage.method.gives_result() => otherwise.filter(|_| index == 0),
                None => declined,
            };
            next =
                Some(self.step(stage, known, if index == 0 { keys } else { &[] }, next, otherwise));
        }
        next.expect("a run has a primary method")
    }

    /// A step without a thunk, which stands for all that follows an `around` method whose guard is
    /// false. It has the arguments as they came, where the method's own step may have only a loan.
    fn unplanned_rest(&mut self, method: &'static MethodEntry, inputs: &Inputs) -> CallTarget {
        let context = Context {
            family: self.circumstances.source.family,
            method,
            written: &[],
            captures: Word::NONE,
            ask: Word::NONE,
            next: Word::NONE,
            otherwise: Word::NONE,
            sees_enum: 0,
            views: inputs.views.iter().cloned().zip(inputs.known.iter().cloned()).collect(),
        };
        let rows = &mut self.state.caches[self.number].rows;
        let context = rows.context(context);
        CallTarget::new(rows.add(Some(context), Word::NONE, &[]))
    }

    fn step(
        &mut self,
        stage: &Stage,
        known: &[Known],
        keys: &[Word],
        next: Option<CallTarget>,
        otherwise: Option<CallTarget>,
    ) -> CallTarget {
        let Stage { method, views, .. } = stage;
        let Code { thunk, ask, captures, written } = self.state.codes[method.code];
        let site = method.site;
        let (mut columns, mut sees_enum) = (Vec::new(), 0);
        for at in 0..views.len() {
            // A mirror's thunk puts the arguments into the written order first.
            let from = if method.is_swapped { 1 - at } else { at };
            let parameter = stage.parameter(from);
            let Location { mut offset, meta, is_zero_sized_field } =
                self.state.evidence.follow(&views[from], &known[from], parameter);
            if is_zero_sized_field && site.calls_next_method && parameter.need != Access::Own {
                offset += displacement(at);
            }
            sees_enum |= u16::from(!views[from].is_of_contents()) << at;
            columns.push([keys.get(at).copied().unwrap_or(Word::NONE), Word::number(offset), meta]);
        }
        let is_plain = method.gives_result()
            && !site.calls_next_method
            && !site.is_symmetric
            && !method.is_guarded()
            && captures == Word::NONE;
        let rows = &mut self.state.caches[self.number].rows;
        let context = (!is_plain).then(|| {
            let views = views
                .iter()
                .cloned()
                .zip(known.iter().cloned())
                .filter(|_| site.calls_next_method)
                .collect();
            let [next, otherwise] =
                [next, otherwise].map(|step| step.map_or(Word::NONE, |step| step.0.word()));
            let family = self.circumstances.source.family;
            rows.context(Context {
                family,
                method,
                written,
                captures,
                ask,
                next,
                otherwise,
                sees_enum,
                views,
            })
        });
        CallTarget::new(rows.add(context, thunk, &columns))
    }
}
