//! What planning gives: the methods that a call may run, in what order, and how each sees the
//! arguments.

use super::choice::{CandidateSet, Verdict};
use super::method::{Access, MethodEntry, MethodRole, Parameter};
use super::reach::ReachStep;
use super::specificity::sort_by_path;
use super::view::{Obstacle, SearchFrom, View};
use crate::dispatch::hierarchy::{Class, ConversionChain};
use core::iter;
use std::boxed::Box;
use std::vec::Vec;

/// What a plan is for.
#[derive(Clone, Copy)]
pub enum Origin<'a> {
    /// A call of the dispatcher.
    Call,
    /// The `next_method!()` of this method.
    NextMethod(&'a MethodEntry),
}

impl<'a> Origin<'a> {
    pub fn is_call(self) -> bool {
        matches!(self, Self::Call)
    }

    /// The primary method or the fallback whose `next_method!()` this is. Where there is none, the
    /// auxiliary methods and the choice of the best primary method are still to come.
    pub fn running_primary(self) -> Option<&'a MethodEntry> {
        match self {
            Self::NextMethod(running) if running.gives_result() => Some(running),
            Self::NextMethod(_) | Self::Call => None,
        }
    }

    pub(super) fn search_from(self) -> SearchFrom {
        match self.running_primary() {
            Some(_) => SearchFrom::CurrentPart,
            None => SearchFrom::WholeArgument,
        }
    }
}

/// All that the types of the arguments tell about a call.
pub struct Plan {
    /// Chooses among `candidates`, which it knows by their indices.
    pub ranking: CandidateSet,
    /// Empty where the types alone have settled the call.
    pub candidates: Vec<Candidate>,
    /// What happens where no candidate applies.
    pub otherwise: Run,
}

impl Plan {
    /// The plan of a call that goes the same way for all values.
    pub(super) fn settled(run: Run) -> Self {
        Self { ranking: CandidateSet::default(), candidates: Vec::new(), otherwise: run }
    }

    /// What the call runs, if `guard_holds` gives the answer of each guard by its candidate's index.
    pub fn run_assuming(
        &self,
        mut guard_holds: impl FnMut(usize) -> bool,
    ) -> Result<&[Stage], Failure> {
        let run = match self.ranking.decide(&mut guard_holds) {
            Verdict::NoneApplies => &self.otherwise,
            Verdict::Winner(winner) => &self.candidates[winner].run,
            Verdict::Tie(tied) => {
                return Err(Failure::tie(tied.iter().map(|index| self.candidates[*index].method)));
            }
        };
        let stages = run.as_deref().map_err(Failure::clone)?;
        // A `next_method!()` that fails is planned only when it is reached, so the run ends there.
        match first_around_without_ownership(stages) {
            Some(around) => Ok(&stages[..=around]),
            None => Ok(stages),
        }
    }

    /// Whether some answers of the guards may make the call fail.
    pub fn may_fail(&self) -> bool {
        let all_are_conditional = self.candidates.iter().all(Candidate::is_conditional);
        self.candidates.iter().any(|candidate| candidate.run.is_err())
            || (all_are_conditional && self.otherwise.is_err())
            || self.ranking.may_tie()
    }
}

/// A primary method that runs for some values of the arguments.
pub struct Candidate {
    pub method: &'static MethodEntry,
    /// By position, the conversions of each argument that needs some. Empty if none does.
    pub chains: Vec<Option<ConversionChain>>,
    /// The arguments after those conversions.
    pub views: Vec<View>,
    /// By position, the steps to each class that an argument has only by accessors.
    pub steps: Vec<Vec<ReachStep>>,
    /// How its guard sees the arguments.
    pub guard: Option<Stage>,
    /// What happens if it is chosen.
    pub run: Run,
}

impl Candidate {
    pub fn needs_accessors(&self) -> bool {
        self.steps.iter().any(|steps| !steps.is_empty())
    }

    /// Whether it applies only to some values.
    pub fn is_conditional(&self) -> bool {
        self.method.is_guarded() || self.needs_accessors()
    }

    /// The position and the new class of each argument that is converted.
    pub fn conversions(&self) -> impl Iterator<Item = (usize, Class)> {
        let chains = self.chains.iter().enumerate();
        chains.filter_map(|(at, chain)| Some((at, chain.as_ref()?.target())))
    }
}

/// Stages, each of which calls the one after it; or why there are none.
pub type Run = Result<Vec<Stage>, Failure>;

/// One method of a call, and how it sees each argument.
pub struct Stage {
    pub method: &'static MethodEntry,
    pub views: Vec<View>,
    /// By position, the steps to the method's class if it gets an accessor's answer. Its view is then
    /// the one that it was handed, which `next_method!()` goes on with.
    pub steps: Vec<Vec<ReachStep>>,
    /// By position, whether the stage only reads what its method would own, as a guard does.
    pub(super) only_reads: Vec<bool>,
    /// For a symmetric auxiliary method that may not apply: its other order, to try then.
    pub other_order: Option<Box<Stage>>,
}

impl Stage {
    /// What this stage takes of the argument at the position `at`.
    pub fn parameter(&self, at: usize) -> Parameter {
        let written = self.method.signature[at];
        if self.only_reads[at] { Parameter { access: Access::Read, ..written } } else { written }
    }

    /// This stage, and its other order if it has one.
    fn in_each_order(&self) -> impl Iterator<Item = &Self> {
        iter::once(self).chain(self.other_order.as_deref())
    }

    fn only_borrows(&self, at: usize) -> bool {
        self.in_each_order().any(|stage| stage.views[at].is_borrowed)
    }

    fn owns(&self, at: usize) -> bool {
        self.in_each_order().any(|stage| stage.parameter(at).access == Access::Own)
    }
}

/// The index of the first `around` method that only borrows a value which a later stage would own.
/// It has no ownership to pass on, so its `next_method!()` fails.
pub fn first_around_without_ownership(stages: &[Stage]) -> Option<usize> {
    let arounds = stages.iter().take_while(|stage| stage.method.site.role == MethodRole::Around);
    for (index, around) in arounds.enumerate() {
        let later_stages = &stages[index + 1..];
        let cannot_pass_on =
            |at: usize| around.only_borrows(at) && later_stages.iter().any(|later| later.owns(at));
        if around.method.site.calls_next_method && (0..around.views.len()).any(cannot_pass_on) {
            return Some(index);
        }
    }
    None
}

/// Why a call runs nothing.
#[derive(Clone)]
pub enum Failure {
    /// No method applies, and there is no fallback.
    NoMatch,
    /// These methods, in order of path, are equally good.
    Tie(Vec<&'static MethodEntry>),
    /// `method` should run, but cannot be handed the argument at `position`.
    Blocked { method: &'static MethodEntry, position: usize, obstacle: Obstacle },
}

impl Failure {
    pub fn tie(methods: impl Iterator<Item = &'static MethodEntry>) -> Self {
        let mut tied: Vec<_> = methods.collect();
        sort_by_path(&mut tied);
        Self::Tie(tied)
    }
}
