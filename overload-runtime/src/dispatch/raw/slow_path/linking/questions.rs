//! Links the steps that lead through accessors, for a method's parameter and for a choice.
//!
//! Trusted: each step starts from the class that its cast is for, a parameter gets only the answer of its
//! own class, and two needs share a memo only if they ask one accessor about one argument (fact 7).

use super::routes::check_within_reach;
use crate::dispatch::hierarchy::{Class, Map, Via};
use crate::dispatch::raw::cache::question::Question;
use crate::dispatch::raw::cache::steps::{Part, Source, Step};
use crate::dispatch::raw::erased::argument_facts::ArgumentFacts;
use crate::dispatch::raw::erased::cast_table::Cast;
use crate::dispatch::raw::erased::pointers::DataPtr;
use crate::dispatch::raw::slow_path::plan::Need;
use crate::dispatch::raw::slow_path::state::{DispatchState, QuestionKey};
use crate::dispatch::resolution::{MethodEntry, ReachStep};
use std::boxed::Box;
use std::vec::Vec;

/// One parameter that may be an accessor's answer.
#[derive(Clone, Copy)]
pub struct Wanted<'a> {
    pub number: usize,
    pub method: &'a MethodEntry,
    /// The position of the argument, in the order of the call.
    pub position: usize,
    pub facts: &'a ArgumentFacts,
    pub steps: &'a [ReachStep],
}

impl Wanted<'_> {
    /// The position of the parameter, in the written order.
    fn parameter(&self) -> usize {
        if self.method.is_swapped { 1 - self.position } else { self.position }
    }
}

/// Numbers the memos of one choice.
#[derive(Default)]
pub struct Slots(Map<(usize, Memoized), usize>);

#[derive(PartialEq, Eq, Hash)]
enum Memoized {
    /// By the index of its cast.
    Step(usize),
    /// A question of several steps.
    Class(Class),
}

impl Slots {
    pub fn count(&self) -> usize {
        self.0.len()
    }

    fn of(&mut self, position: usize, memoized: Memoized) -> usize {
        let key = (position, memoized);
        let slot = self.0.get(&key).copied().unwrap_or(self.0.len());
        self.0.insert(key, slot);
        slot
    }
}

fn cast_index(step: &ReachStep) -> usize {
    match step.edge.via {
        Via::Accessor { cast_index } | Via::Coercion { cast_index } => cast_index,
        _ => unreachable!("only a coercion leads on from a trait"),
    }
}

impl DispatchState {
    /// What a choice asks for `wanted`.
    pub(crate) fn need(&mut self, wanted: Wanted, slots: &mut Slots) -> Need {
        let question = self.question(wanted, true);
        let position = wanted.position;
        let mut step_slots = Vec::new();
        for step in wanted.steps {
            step_slots.push(slots.of(position, Memoized::Step(cast_index(step))));
        }
        let only_step = match question.steps[..] {
            [Step { source: Source::Argument(part), cast: Cast::Accessor(accessor), gives }] => {
                assert!(gives == question.class);
                Some((part, accessor))
            }
            _ => None,
        };
        let slot = match only_step {
            Some(_) => step_slots[0],
            None => slots.of(position, Memoized::Class(question.class)),
        };
        let parameter = wanted.parameter();
        Need { position, parameter, slot, stamp: question.stamp(), only_step, question, step_slots }
    }

    /// The question for the column of `wanted`. `needs` are those that are met before its target runs.
    pub(crate) fn question_of_column(
        &mut self,
        wanted: Wanted,
        needs: &[Need],
    ) -> &'static Question {
        let ahead = self.question(wanted, true);
        let is_for_it = |need: &Need| {
            need.position == wanted.position
                && need.parameter == wanted.parameter()
                && DataPtr::new(need.question) == DataPtr::new(ahead)
        };
        // The thunk of an auxiliary method asks for itself.
        let is_auxiliary = !self.codes[wanted.method.code].method.site.gives_result();
        if is_auxiliary || needs.iter().any(is_for_it) {
            ahead
        } else {
            self.question(wanted, false)
        }
    }

    /// Equal questions are stored once, so that planning a call again gives the same target.
    fn question(&mut self, wanted: Wanted, is_asked: bool) -> &'static Question {
        let site = self.codes[wanted.method.code].method.site;
        let is_object = site.is_object(self.position(wanted.number, wanted.parameter()).index);
        let mut steps = Vec::new();
        let mut key = QuestionKey {
            class: wanted.method.signature[wanted.position].class,
            steps: Vec::new(),
            // Any other thunk may take its parameter later, or on another thread.
            is_asked_ahead: is_asked && is_object,
            // A `next_method!()` makes the objects in the method's signature `'static`.
            must_be_static: !is_object || site.calls_next_method,
        };
        for step in wanted.steps {
            let source = self.source(step, wanted.facts);
            let cast = self.casts.get(&step.edge).expect("a step has a cast");
            steps.push(Step { source, cast, gives: step.edge.to });
            key.steps.push((cast_index(step), source));
        }
        if let Some(known) = self.questions.get(&key) {
            return known;
        }
        let QuestionKey { class, is_asked_ahead, must_be_static, .. } = key;
        let question =
            Box::leak(Box::new(Question { class, steps, is_asked_ahead, must_be_static }));
        self.questions.insert(key, question);
        question
    }

    fn source(&self, step: &ReachStep, facts: &ArgumentFacts) -> Source {
        let Some(route) = &step.route else { return Source::Answer(step.edge.from) };
        check_within_reach(facts, route);
        let location = self.follow(facts, route);
        assert!(location.class == step.edge.from && !location.is_text);
        Source::Argument(Part { offset: location.offset, meta: location.meta })
    }
}
