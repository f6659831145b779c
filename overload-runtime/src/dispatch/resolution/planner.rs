//! Plans one call or one `next_method!()`, from the types of its arguments.
//!
//! It finds the primary methods that apply (`applicable`), keeps those that can win (`ranking`), and
//! lays out what runs if each is chosen (`stages`).

use super::applicable::{self, Applicable, GuardedMethods};
use super::choice::Verdict;
use super::declaration::Declaration;
use super::method::MethodEntry;
use super::method_index::MethodIndex;
use super::plan::{Candidate, Failure, Origin, Plan, Run};
use super::ranking::{Ranked, rank};
use super::reach::Reach;
use super::specificity::Specificity;
use super::stages::StageBuilder;
use super::view::{Obstacle, RuntimeType, View};
use crate::dispatch::hierarchy::{Class, ConversionChain, Hierarchy};
use std::vec;
use std::vec::Vec;

/// All that the rule needs to know of one dispatcher.
#[derive(Clone, Copy)]
pub struct Planner<'a> {
    pub hierarchy: &'a Hierarchy,
    pub declaration: &'a Declaration,
    pub methods: &'a MethodIndex,
}

impl Planner<'_> {
    pub fn specificity(&self) -> Specificity<'_> {
        Specificity { hierarchy: self.hierarchy, positions: &self.declaration.positions }
    }

    /// Plans a call of the dispatcher.
    pub fn call(&self, arguments: &[View]) -> Plan {
        let given = arguments.len();
        let declared = self.declaration.positions.len();
        if given > declared || (given < declared && !self.declaration.is_variadic) {
            return Plan::settled(Err(Failure::NoMatch));
        }
        self.plan(arguments, Origin::Call)
    }

    /// The methods that take `arguments` only after conversions, if the dispatcher has `promote`.
    pub fn promoted_methods(&self, arguments: &[View]) -> Vec<&'static MethodEntry> {
        let positions = &self.declaration.positions;
        if arguments.len() != positions.len() || !positions.iter().any(|position| position.promotes)
        {
            return Vec::new();
        }
        let specificity = self.specificity();
        let reaches = Reach::of_each(specificity, arguments, Origin::Call.search_from());
        let converted = applicable::with_conversion(specificity, self.methods, arguments, &reaches);
        applicable::promoted_methods(&converted)
    }

    /// Plans the `next_method!()` of `running`, which passes on `views`.
    pub fn next(&self, running: &MethodEntry, views: &[View]) -> Plan {
        self.plan(views, Origin::NextMethod(running))
    }

    fn plan(&self, views: &[View], origin: Origin) -> Plan {
        let specificity = self.specificity();
        let reaches = Reach::of_each(specificity, views, origin.search_from());
        let call = &StageBuilder { specificity, views, reaches: &reaches, origin };
        let mut found = self.without_conversion(call, GuardedMethods::All);
        // Where a method is sure to apply, no conversion is ever made.
        if origin.is_call() && found.iter().all(Applicable::is_conditional) {
            found.extend(applicable::with_conversion(specificity, self.methods, views, &reaches));
        }
        let ranked = rank(specificity, found);
        if let Some(run) = self.settled_run(&ranked, call) {
            return Plan::settled(run);
        }
        let mut candidates = Vec::with_capacity(ranked.candidates.len());
        for applicable in ranked.candidates {
            candidates.push(self.candidate(applicable, call));
        }
        Plan { ranking: ranked.ranking, candidates, otherwise: self.fallback_run(call) }
    }

    fn without_conversion(&self, call: &StageBuilder, guarded: GuardedMethods) -> Vec<Applicable> {
        let StageBuilder { specificity, views, reaches, origin } = *call;
        applicable::without_conversion(specificity, self.methods, views, reaches, origin, guarded)
    }

    /// What runs, if the types alone settle that: no candidate is conditional or needs a conversion.
    fn settled_run(&self, ranked: &Ranked, call: &StageBuilder) -> Option<Run> {
        let needs_values =
            |candidate: &Applicable| candidate.is_conditional() || candidate.conversion_count() > 0;
        if ranked.candidates.iter().any(needs_values) {
            return None;
        }
        let method = |index: usize| ranked.candidates[index].method;
        Some(match ranked.ranking.decide(&mut |_| true) {
            Verdict::NoneApplies => self.fallback_run(call),
            Verdict::Winner(winner) => self.run(method(winner), call),
            Verdict::Tie(tied) => Err(Failure::tie(tied.into_iter().map(method))),
        })
    }

    /// Lays out the conversions, the guard and the run of a method that the values may choose.
    fn candidate(&self, applicable: Applicable, call: &StageBuilder) -> Candidate {
        let Applicable { method, chains, .. } = applicable;
        let mut views = call.views.to_vec();
        let mut reaches = call.reaches.to_vec();
        for (at, chain) in chains.iter().enumerate() {
            // No accessor is asked about a converted value. Its answer would not outlast the next conversion.
            if chain.is_some() {
                reaches[at] = Reach::default();
            }
        }
        let steps = Reach::steps_for(method, &reaches);
        let is_ambiguous = |chain: &Option<ConversionChain>| {
            chain.as_ref().is_some_and(|chain| chain.is_ambiguous)
        };
        if let Some(position) = chains.iter().position(is_ambiguous) {
            let run = Err(Failure::Blocked { method, position, obstacle: Obstacle::SeveralChains });
            return Candidate { method, chains: Vec::new(), views, steps, guard: None, run };
        }

        for (at, chain) in chains.iter().enumerate() {
            if let Some(chain) = chain {
                views[at] = self.converted_view(at, &views[at], chain.target());
            }
        }
        let converted = StageBuilder { views: &views, reaches: &reaches, ..*call };
        let guard = if method.is_guarded() { converted.guard_stage(method).ok() } else { None };
        let run = self.run(method, &converted);
        Candidate { method, chains, views, steps, guard, run }
    }

    /// The argument at the position `at`, once `original` has been converted to the type `class`.
    fn converted_view(&self, at: usize, original: &View, class: Class) -> View {
        let declared = self.declaration.positions[at].declared;
        let mut known_traits = vec![Class::any()];
        if self.hierarchy.implementations.contains(&(class, declared)) {
            known_traits.push(declared);
        }
        View::of(RuntimeType {
            class,
            known_traits,
            enclosing: None,
            is_hypothetical: original.runtime_type.is_hypothetical,
            is_type_of_call: false,
        })
    }

    /// What runs where no primary method applies.
    fn fallback_run(&self, call: &StageBuilder) -> Run {
        self.run(self.fallback(call.views)?, call)
    }

    /// The fallback. Of a generic one, the instance that was compiled for the types of `views`.
    fn fallback(&self, views: &[View]) -> Result<&'static MethodEntry, Failure> {
        let declared = self.methods.fallback.ok_or(Failure::NoMatch)?;
        let positions = &self.declaration.positions;
        let generic_positions = || (0..views.len()).filter(|at| positions[*at].is_generic());
        let Some(first_generic) = generic_positions().next() else { return Ok(declared) };

        // The running call proves the fallback's bounds only for its own types. Another type, which
        // `next_method!(value)` has passed on, needs an instance whose bounds hold for every call.
        let first_unproved =
            generic_positions().find(|at| !views[*at].runtime_type.is_type_of_call);
        let mut type_arguments = Vec::new();
        for at in generic_positions() {
            type_arguments.push(views[at].runtime_type.class);
        }
        let instance = self.methods.fallback_instances.get(&type_arguments);
        let instance =
            instance.filter(|instance| instance.serves_every_call || first_unproved.is_none());

        // A hypothetical call has not brought the instance for its own types, as a real one would.
        // Its explanation names the declared fallback in either case.
        let is_hypothetical = views[first_generic].runtime_type.is_hypothetical;
        if is_hypothetical && (first_unproved.is_none() || instance.is_some()) {
            return Ok(declared);
        }
        match instance {
            Some(instance) => Ok(instance.method),
            None => Err(Failure::Blocked {
                method: declared,
                position: first_unproved.unwrap_or(first_generic),
                obstacle: Obstacle::NoInstance,
            }),
        }
    }

    /// All that runs once `primary` is chosen: the auxiliary methods, `primary`, and its next
    /// methods as far as the types settle them.
    fn run(&self, primary: &'static MethodEntry, call: &StageBuilder) -> Run {
        let mut stages = call.auxiliary_stages(self.methods)?;
        let primary_stage = call.method_stage(primary)?;
        let next_stages = if primary.site.calls_next_method {
            self.settled_next_run(primary, &primary_stage.views)
        } else {
            None
        };
        stages.push(primary_stage);
        // A `next_method!()` that would fail may never be reached, so it does not fail the call.
        if let Some(Ok(next_stages)) = next_stages {
            stages.extend(next_stages);
        }
        Ok(stages)
    }

    /// What the `next_method!()` of the primary method `running` runs, if the types settle that.
    fn settled_next_run(&self, running: &MethodEntry, views: &[View]) -> Option<Run> {
        let specificity = self.specificity();
        let origin = Origin::NextMethod(running);
        let reaches = Reach::of_each(specificity, views, origin.search_from());
        let call = &StageBuilder { specificity, views, reaches: &reaches, origin };
        let found = self.without_conversion(call, GuardedMethods::OnePerSignature);
        self.settled_run(&rank(specificity, found), call)
    }
}
