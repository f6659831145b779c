//! Turns the planner's stages into call targets that lead to one another, and enters them into the
//! tables.
//!
//! Trusted: each target is asked for with the facts of the arguments that it will get, and a chain of
//! conversions starts from the argument's type and joins up.

use super::failure::{CallRecord, Running};
use super::questions::{Slots, Wanted};
use super::request::TargetRequest;
use super::routes::facts_after;
use super::tree::unfold;
use crate::dispatch::hierarchy::{AutoTraits, Class, ConversionChain, Set};
use crate::dispatch::raw::cache::call_target::{CallTarget, Context, IfDeclined};
use crate::dispatch::raw::erased::argument_facts::ArgumentFacts;
use crate::dispatch::raw::erased::pointers::Key;
use crate::dispatch::raw::slow_path::descriptor::DispatcherRef;
use crate::dispatch::raw::slow_path::plan::{
    ArgumentConversion, CachedPlan, Choice, FEW_MEMOS, Guard, LinkedCandidate, Need, Outcome,
};
use crate::dispatch::raw::slow_path::plan_store::{Found, PlanRef};
use crate::dispatch::raw::slow_path::state::DispatchState;
use crate::dispatch::resolution::{
    AskingOrder, Candidate, Failure, MethodEntry, MethodRole, Plan, Run, Stage, View,
    first_around_without_ownership,
};
use std::boxed::Box;
use std::sync::Arc;
use std::vec::Vec;

/// A longer chain of guards could overflow the stack, and would leave its targets behind at each
/// addition of a method.
const LONGEST_CHAIN: usize = 16;

/// The arguments that a run starts from: those of the call, or what conversions have made of them.
struct Inputs<'a> {
    views: &'a [View],
    facts: &'a [ArgumentFacts],
    /// Whether a guard or an accessor of a primary method has a say on these arguments. An `around`
    /// method may change what those read, so the rest of the run is chosen when the last of them goes on.
    has_guards: bool,
    /// Those that a choice has met just before the run.
    needs: &'a [Need],
}

/// Links one call, or one `next_method!()`.
pub struct Linker<'a> {
    state: &'a mut DispatchState,
    number: usize,
    call: CallRecord,
    facts: Arc<[ArgumentFacts]>,
}

impl<'a> Linker<'a> {
    pub fn new(
        state: &'a mut DispatchState,
        dispatcher: DispatcherRef,
        arguments: Vec<(View, ArgumentFacts)>,
        running: Option<Running>,
    ) -> Self {
        let (views, facts): (Vec<View>, Vec<ArgumentFacts>) = arguments.into_iter().unzip();
        let views = views.into();
        let call = CallRecord { dispatcher, views, running, code_count: state.codes.len() };
        Self { number: state.number(dispatcher), state, call, facts: facts.into() }
    }

    /// Plans the call, and keeps the result under `keys`.
    pub fn publish(mut self, keys: &[Key]) -> Found {
        let enters_table = self.call.running.is_none() && !self.state.may_be_incomplete;
        // A target that stays out of the table gets no keys, or a `Shortcut` would go on using it.
        match self.plan(if enters_table { keys } else { &[] }) {
            CachedPlan::Settled(Ok(target)) if enters_table => {
                self.state.dispatchers[self.number].targets.insert(target.entry());
                Found::Target(target)
            }
            plan => Found::Plan(self.keep(plan, keys)),
        }
    }

    pub fn keep(self, plan: CachedPlan, keys: &[Key]) -> PlanRef {
        if self.state.may_be_incomplete {
            return PlanRef::Counted(Arc::new(plan));
        }
        let own = &mut self.state.dispatchers[self.number];
        match self.call.running {
            Some(_) => own.plans.insert(keys, plan, &mut own.entries),
            None => own.plans.insert_into(&mut own.targets, keys, plan, &mut own.entries),
        }
    }

    /// Plans the call. If one target does for every value, that target gets `keys`.
    pub fn plan(&mut self, keys: &[Key]) -> CachedPlan {
        let planner = self.state.registry.planner(self.number);
        let plan = match &self.call.running {
            Some(running) => planner.next(&running.method, &self.call.views),
            None => planner.call(&self.call.views),
        };
        let is_guarded_as_it_is =
            |candidate: &Candidate| candidate.is_conditional() && !converts(candidate);
        let views = Arc::clone(&self.call.views);
        let facts = Arc::clone(&self.facts);
        let has_guards = plan.candidates.iter().any(is_guarded_as_it_is);
        let inputs = Inputs { views: &views, facts: &facts, has_guards, needs: &[] };
        if let Some(stages) = run_that_starts_with_arounds(&plan) {
            if self.call.running.is_some() || !plan.may_fail() {
                return CachedPlan::Settled(Ok(self.link_run(stages, &inputs, keys, None)));
            }
            let first = self.link_run(stages, &inputs, &[], None);
            return CachedPlan::Around { first, check: self.link_choice(plan, &inputs) };
        }
        if let Some(target) = self.link_guard_chain(&plan, &inputs, keys) {
            return CachedPlan::Settled(Ok(target));
        }
        if plan.candidates.is_empty() {
            return CachedPlan::Settled(self.outcome(&plan.otherwise, &inputs));
        }
        CachedPlan::Choose(self.link_choice(plan, &inputs))
    }

    /// Where the first method whose guard holds runs, and the call cannot fail, each guard is asked
    /// by its own method's thunk, which else calls the next. That saves a second indirect call.
    fn link_guard_chain(
        &mut self,
        plan: &Plan,
        inputs: &Inputs,
        keys: &[Key],
    ) -> Option<CallTarget> {
        if plan.candidates.len() > LONGEST_CHAIN {
            return None;
        }
        let chain = &plan.candidates[..AskingOrder::new(plan.ranking.clone()).if_else_length()?];
        let mut runs = Vec::new();
        for candidate in chain {
            let stages = candidate.run.as_ref().ok()?;
            if stages[0].method != candidate.method
                || converts(candidate)
                || candidate.needs_accessors()
            {
                return None;
            }
            runs.push(stages);
        }
        if chain.last().is_none_or(|last| last.method.is_guarded()) {
            runs.push(plan.otherwise.as_ref().ok()?);
        }
        let mut rest = None;
        for (index, stages) in runs.into_iter().enumerate().rev() {
            let keys = if index == 0 { keys } else { &[] };
            rest = Some(self.link_run(stages, inputs, keys, rest));
        }
        rest
    }

    fn link_choice(&mut self, plan: Plan, unconverted: &Inputs) -> Choice {
        let guarded = plan.candidates.iter().filter(|candidate| candidate.is_conditional());
        let guarded: Set<Vec<(usize, Class)>> =
            guarded.map(|candidate| candidate.conversions().collect()).collect();
        let mut candidates = Vec::new();
        let mut slots = Slots::default();
        for candidate in &plan.candidates {
            let has_guards = guarded.contains(&candidate.conversions().collect::<Vec<_>>());
            candidates.push(self.link_candidate(candidate, unconverted, has_guards, &mut slots));
        }
        let methods: Vec<_> = plan.candidates.iter().map(|candidate| candidate.method).collect();
        let call = self.call.clone();
        let tie_error = move |tied: &[usize]| {
            call.error(Failure::tie(tied.iter().map(|index| methods[*index])))
        };
        let otherwise = self.outcome(&plan.otherwise, unconverted);
        let mut choice = Choice {
            tree: None,
            is_light: slots.count() <= FEW_MEMOS && !plan.candidates.iter().any(converts),
            order: AskingOrder::new(plan.ranking),
            memo_count: slots.count(),
            candidates,
            otherwise,
            tie_error: Box::new(tie_error),
        };
        if choice.is_light {
            choice.tree = unfold(&choice);
        }
        choice
    }

    fn link_candidate(
        &mut self,
        candidate: &Candidate,
        unconverted: &Inputs,
        has_guards: bool,
        slots: &mut Slots,
    ) -> LinkedCandidate {
        let mut facts = unconverted.facts.to_vec();
        let mut conversions = Vec::new();
        for (position, chain) in candidate.chains.iter().enumerate() {
            if let Some(chain) = chain {
                conversions.push(self.link_conversion(position, chain, &mut facts[position]));
            }
        }
        let earlier_slots = slots.count();
        let mut needs = Vec::new();
        for (position, steps) in candidate.steps.iter().enumerate() {
            if !steps.is_empty() {
                // A need is met by the call's own argument.
                assert!(conversions.iter().all(|conversion| conversion.position != position));
                let method = candidate.method;
                let facts = &facts[position];
                let wanted = Wanted { number: self.number, method, position, facts, steps };
                needs.push(self.state.need(wanted, slots));
            }
        }
        let later_slots = needs.iter().skip(1).map(|need| need.slot);
        let known_slots = later_slots.filter(|slot| *slot < earlier_slots).collect();

        let inputs = Inputs { views: &candidate.views, facts: &facts, has_guards, needs: &needs };
        let guard = candidate.guard.as_ref().map(|stage| {
            let request = self.request(stage, inputs.facts);
            let request = TargetRequest { is_for_guard: true, needs: &needs, ..request };
            let target = self.state.new_target(&request);
            let ask = target.context().ask.expect("a guarded method has a thunk that asks");
            Guard { target, ask, is_swapped: target.is_swapped() }
        });
        let run = self.outcome(&candidate.run, &inputs);
        LinkedCandidate { conversions, needs, known_slots, guard, run }
    }

    /// The code of `chain`. Replaces `facts` with those of its result.
    fn link_conversion(
        &self,
        at: usize,
        chain: &ConversionChain,
        facts: &mut ArgumentFacts,
    ) -> ArgumentConversion {
        let position = self.state.position(self.number, at);
        assert!(position.converts && self.call.running.is_none());
        let mut converters = Vec::new();
        let mut class = facts.class;
        for step in &chain.steps {
            let converter = self.state.converters[step.converter];
            assert!(converter.from == class);
            class = converter.to;
            converters.push(converter);
        }
        let last = converters[converters.len() - 1];
        // Even a guard without a method would let a scratch on a `Send` future hold the result.
        assert!(last.is_thread_safe || position.implied == AutoTraits::default());

        let offset = facts.offset().cast_signed();
        let mut vtables = std::vec![(Class::any(), last.as_any)];
        if let Some(vtable) = self.state.declared_vtables.get(&(class, position.declared)) {
            vtables.push((position.declared, *vtable));
        }
        *facts = ArgumentFacts::new(class, vtables);
        ArgumentConversion { position: at, offset, mode: position.mode, chain: converters }
    }

    fn outcome(&mut self, run: &Run, inputs: &Inputs) -> Outcome {
        match run {
            Ok(stages) => Ok(self.link_run(stages, inputs, &[], None)),
            Err(failure) => Err(self.call.error(failure.clone())),
        }
    }

    /// Links `stages`, which is not empty, as far as they are known ahead, and returns the first target.
    /// If that is a guarded primary method's, a call that it declines goes to `otherwise`.
    fn link_run(
        &mut self,
        stages: &[Stage],
        inputs: &Inputs,
        keys: &[Key],
        otherwise: Option<CallTarget>,
    ) -> CallTarget {
        let stages = known_ahead(stages, inputs.has_guards);
        let positions = &self.state.registry.indexed(self.number).declaration.positions;
        let mut facts_by_stage = std::vec![inputs.facts.to_vec()];
        for stage in &stages[..stages.len() - 1] {
            let before = &facts_by_stage[facts_by_stage.len() - 1];
            facts_by_stage.push(facts_after(stage, before, positions));
        }

        // Each target points to the one after it, so they are made from the last to the first.
        let mut next = None;
        for (index, stage) in stages.iter().enumerate().rev() {
            let is_first = index == 0;
            let mut if_declined = match (stage.method.site.role, next) {
                (MethodRole::Primary | MethodRole::Fallback, _) => {
                    otherwise.filter(|_| is_first).map_or(IfDeclined::NotAsked, IfDeclined::Target)
                }
                (_, Some(next)) => IfDeclined::Target(next),
                (_, None) => IfDeclined::Unplanned(self.context_to_resume(stage.method, inputs)),
            };
            let facts = &facts_by_stage[index];
            if let Some(swapped) = &stage.other_order {
                let request = TargetRequest { next, if_declined, ..self.request(swapped, facts) };
                if_declined = IfDeclined::Target(self.state.new_target(&request));
            }
            let keys = if is_first { keys } else { &[] };
            // An earlier stage may change the argument, and so spoil an answer.
            let needs = if is_first { inputs.needs } else { &[] };
            let request =
                TargetRequest { keys, needs, next, if_declined, ..self.request(stage, facts) };
            next = Some(self.state.new_target(&request));
        }
        next.expect("a run has a stage")
    }

    /// The request for a target without keys that leads nowhere.
    fn request<'r>(&self, stage: &'r Stage, facts: &'r [ArgumentFacts]) -> TargetRequest<'r> {
        TargetRequest {
            number: self.number,
            family: self.call.dispatcher.family,
            stage,
            facts,
            keys: &[],
            next: None,
            if_declined: IfDeclined::NotAsked,
            is_for_guard: false,
            needs: &[],
        }
    }

    /// What the rest of a call is planned from if the guard of the `around` method `method` is false.
    /// It has the arguments as they came, where the method's own context may have only a borrow.
    fn context_to_resume(
        &mut self,
        method: &'static MethodEntry,
        inputs: &Inputs,
    ) -> &'static Context {
        self.state.dispatchers[self.number].intern(Context {
            family: self.call.dispatcher.family,
            method,
            written: &[],
            captures: None,
            ask: None,
            next: None,
            if_declined: IfDeclined::NotAsked,
            sees_enum: 0,
            arguments: inputs.views.iter().cloned().zip(inputs.facts.iter().cloned()).collect(),
        })
    }
}

fn converts(candidate: &Candidate) -> bool {
    candidate.conversions().next().is_some()
}

/// How many of `stages` are `around` methods. Those stand first.
fn count_arounds(stages: &[Stage]) -> usize {
    stages.iter().take_while(|stage| stage.method.site.role == MethodRole::Around).count()
}

/// The stages up to the first `around` method whose `next_method!()` is planned only when it is reached:
/// because guards are to be asked then, or because it would fail.
fn known_ahead(stages: &[Stage], has_guards: bool) -> &[Stage] {
    let arounds = count_arounds(stages);
    let stages = if has_guards && arounds > 0 { &stages[..arounds] } else { stages };
    first_around_without_ownership(stages).map_or(stages, |around| &stages[..=around])
}

/// A run of `plan`, if guards choose among its runs and all begin with the same `around` methods.
/// With a conversion they do not: the choice then decides what those methods get.
fn run_that_starts_with_arounds(plan: &Plan) -> Option<&[Stage]> {
    let has_guards = plan.candidates.iter().any(Candidate::is_conditional);
    if !has_guards || plan.candidates.iter().any(converts) {
        return None;
    }
    let mut runs = plan.candidates.iter().map(|candidate| &candidate.run).chain([&plan.otherwise]);
    runs.find_map(|run| run.as_deref().ok()).filter(|stages| count_arounds(stages) > 0)
}
