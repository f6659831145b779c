//! Turns what the planner has laid out into steps and plans, and enters them into the tables.

use super::description::Source;
use super::evidence::Known;
use super::global::lock;
use super::plan::{Choice, Conversion, Outcome, Plan, Rival};
use super::step::{Context, Step};
use super::word::Word;
use super::world::{Code, World};
use crate::dispatch::report::{DispatchError, Report, kind_of};
use crate::dispatch::resolution::{self, Entry, Failure, Run, Stage, View};
use core::panic::AssertUnwindSafe;
use std::boxed::Box;
use std::vec::Vec;

/// All that it takes to word a failure of one call later.
#[derive(Clone)]
struct Circumstances {
    source: Source,
    views: Vec<View>,
    /// The method whose `next_method!()` this is.
    running: Option<Entry>,
    codes: usize,
}

impl Circumstances {
    fn error(&self, failure: Failure) -> DispatchError {
        let (kind, all) = (kind_of(&failure), AssertUnwindSafe((self.clone(), failure)));
        DispatchError::worded_later(kind, move || {
            let ((Self { source, views, running, codes }, failure), mut world) = (&*all, lock());
            let report = Report::new(world.planner(*source), views).before(*codes);
            running
                .as_ref()
                .map_or_else(|| report.error(failure), |it| report.next_error(it, failure))
        })
    }
}

pub struct Publisher<'a> {
    world: &'a mut World,
    number: usize,
    circumstances: Circumstances,
    known: Vec<Known>,
    reads: u64,
}

impl<'a> Publisher<'a> {
    pub fn new(
        world: &'a mut World,
        source: Source,
        arguments: Vec<(View, Known)>,
        running: Option<&Entry>,
    ) -> Self {
        let ((views, known), codes) = (arguments.into_iter().unzip(), world.codes.len());
        let circumstances = Circumstances { source, views, running: running.cloned(), codes };
        Self { number: world.number(source), world, circumstances, known, reads: 0 }
    }

    /// Plans the call, and keeps the plan under `keys`.
    pub fn publish(mut self, keys: &[Word]) -> Result<Step, &'static Plan> {
        let Circumstances { views, running, .. } = &self.circumstances;
        let (planner, is_call) = (self.world.registry.planner(self.number), running.is_none());
        let laid_out =
            running.as_ref().map_or_else(|| planner.call(views), |it| planner.next(it, views));
        let reads = |it: &resolution::Rival| {
            if it.method.is_mirror { u64::MAX } else { it.method.site.reads }
        };
        self.reads = laid_out.rivals.iter().map(reads).fold(0, |all, one| all | one);

        // A step that stays out of the table gets no keys, or a `Shortcut` would go on using it.
        let enters_table = is_call && !self.world.may_be_incomplete;
        let plan = match self.ladder(&laid_out, if enters_table { keys } else { &[] }) {
            Some(step) if enters_table => {
                self.world.caches[self.number].steps.insert(step.0);
                return Ok(step);
            }
            Some(step) => Plan::Settled(Ok(step)),
            None if laid_out.rivals.is_empty() => {
                Plan::Settled(self.outcome(&laid_out.otherwise, &self.known.clone()))
            }
            None => Plan::Choose(self.choice(laid_out)),
        };
        Err(self.keep(plan, keys))
    }

    pub fn keep(self, plan: Plan, keys: &[Word]) -> &'static Plan {
        let (plan, cache) = (&*Box::leak(Box::new(plan)), &mut self.world.caches[self.number]);
        if self.world.may_be_incomplete {
            cache.withheld.insert(keys.to_vec(), plan);
        } else {
            let columns: Vec<_> = keys.iter().map(|key| [*key, Word::NONE, Word::NONE]).collect();
            cache.plans.insert(cache.rows.add(Some(plan), Word::NONE, &columns));
        }
        plan
    }

    /// Where the first method whose guard holds runs, and the call cannot fail, each guard is asked
    /// by its own method's thunk. That saves a second indirect call.
    fn ladder(&mut self, plan: &resolution::Plan, keys: &[Word]) -> Option<Step> {
        let mut rungs = Vec::new();
        for rival in &plan.rivals {
            rungs.push(rival.run.as_ref().ok().filter(|stages| stages[0].method == rival.method)?);
        }
        if plan.rivals.last().is_none_or(|last| last.method.is_guarded()) {
            rungs.push(plan.otherwise.as_ref().ok()?);
        }
        if !plan.contest.is_ladder() {
            return None;
        }
        let (mut below, known) = (None, self.known.clone());
        for (index, stages) in rungs.into_iter().enumerate().rev() {
            below = Some(self.chain(stages, &known, if index == 0 { keys } else { &[] }, below));
        }
        below
    }

    fn choice(&mut self, plan: resolution::Plan) -> Choice {
        let mut rivals = Vec::new();
        for rival in &plan.rivals {
            let (mut known, mut conversions) = (self.known.clone(), Vec::new());
            for (position, chain) in rival.chains.iter().enumerate() {
                let Some(chain) = chain else { continue };
                let chain: Vec<_> =
                    chain.steps.iter().map(|it| self.world.converters[it.evidence]).collect();
                let (result, offset) =
                    (chain[chain.len() - 1].as_any, known[position].offset.cast_signed());
                let mode =
                    self.world.registry.indexed(self.number).declaration.positions[position].mode;
                known[position] = Known::with_faces(std::vec![result]);
                conversions.push(Conversion { position, offset, mode, result, chain });
            }
            let guard = rival.guard.as_ref().map(|stage| self.step(stage, &known, &[], None, None));
            rivals.push(Rival { conversions, guard, run: self.outcome(&rival.run, &known) });
        }
        let methods: Vec<_> = plan.rivals.iter().map(|rival| rival.method).collect();
        let circumstances = self.circumstances.clone();
        let tie = move |tied: &[usize]| {
            circumstances.error(Failure::tie(tied.iter().map(|it| methods[*it])))
        };
        let otherwise = self.outcome(&plan.otherwise, &self.known.clone());
        Choice { contest: plan.contest, rivals, otherwise, tie: Box::new(tie) }
    }

    fn outcome(&mut self, run: &Run, known: &[Known]) -> Outcome {
        match run {
            Ok(stages) => Ok(self.chain(stages, known, &[], None)),
            Err(failure) => Err(self.circumstances.error(failure.clone())),
        }
    }

    /// Links `stages`, which is not empty. If the first is guarded, a call that it declines goes to
    /// `otherwise`.
    fn chain(
        &mut self,
        stages: &[Stage],
        known: &[Known],
        keys: &[Word],
        otherwise: Option<Step>,
    ) -> Step {
        let mut next = None;
        for (index, stage) in stages.iter().enumerate().rev() {
            let otherwise = match &stage.mirror {
                Some(mirror) => Some(self.step(mirror, known, &[], next, next)),
                None if stage.method.gives_result() => otherwise.filter(|_| index == 0),
                None => next,
            };
            next =
                Some(self.step(stage, known, if index == 0 { keys } else { &[] }, next, otherwise));
        }
        next.expect("a run has a primary method")
    }

    fn step(
        &mut self,
        stage: &Stage,
        known: &[Known],
        keys: &[Word],
        next: Option<Step>,
        otherwise: Option<Step>,
    ) -> Step {
        let Stage { method, views, .. } = stage;
        let Code { thunk, ask, state, written } = self.world.codes[method.code];
        let site = method.site;
        let (mut columns, mut sees_enum) = (Vec::new(), 0);
        for at in 0..views.len() {
            // A mirror's thunk puts the arguments into the written order first.
            let from = if method.is_mirror { 1 - at } else { at };
            let parameter = stage.parameter(from);
            let (offset, meta) = self.world.evidence.follow(&views[from], &known[from], parameter);
            sees_enum |= u16::from(!views[from].is_of_contents()) << at;
            columns.push([keys.get(at).copied().unwrap_or(Word::NONE), Word::number(offset), meta]);
        }
        let is_plain = method.gives_result()
            && !site.goes_on
            && !site.is_symmetric
            && !method.is_guarded()
            && state == Word::NONE;
        let rows = &mut self.world.caches[self.number].rows;
        let context = (!is_plain).then(|| {
            let views =
                views.iter().cloned().zip(known.iter().cloned()).filter(|_| site.goes_on).collect();
            let [next, otherwise] =
                [next, otherwise].map(|step| step.map_or(Word::NONE, |step| step.0.word()));
            let (family, reads) = (self.circumstances.source.family, self.reads);
            rows.context(Context {
                family,
                method,
                written,
                state,
                ask,
                next,
                otherwise,
                reads,
                sees_enum,
                views,
            })
        });
        Step::new(rows.add(context, thunk, &columns))
    }
}
