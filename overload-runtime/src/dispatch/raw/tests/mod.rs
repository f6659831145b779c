//! Holds dispatch, cold and cached, against the rule written out by brute force.

mod rule;

use crate::dispatch::hierarchy::{Class, ConstClass, Edge, Via};
use crate::dispatch::raw::cache::call_target::CallTarget;
use crate::dispatch::raw::entry::describe::Places;
use crate::dispatch::raw::erased::casts::{Cast, Coercion};
use crate::dispatch::raw::erased::fat_ptr::{FatPtr, Word};
use crate::dispatch::raw::erased::ownership::ErasedPtr;
use crate::dispatch::raw::params::argument::Argument;
use crate::dispatch::raw::params::conversion::{ConversionBuffer, ConversionSlot};
use crate::dispatch::raw::params::declared_form::{Form, Object};
use crate::dispatch::raw::params::param_kind::Unsized;
use crate::dispatch::raw::params::signature::{Signature, Written};
use crate::dispatch::raw::slow_path::descriptor::{
    Descriptor, DispatchCache, DispatcherRef, Method,
};
use crate::dispatch::raw::slow_path::guarded_call::{CachedPlan, Call};
use crate::dispatch::raw::slow_path::state::DispatchState;
use crate::dispatch::report::DispatchErrorKind;
use crate::dispatch::resolution::{Access, Site};
use core::any::Any;
use core::cell::RefCell;
use fastrand::Rng;
use rule::{ANY, DECLARED, Fact, Function, NODES, Outcome, Rule, TYPES};
use std::boxed::Box;
use std::vec::Vec;

/// Holds its own number, so that a converted argument shows what it has become.
struct Node<const NUMBER: usize>(#[expect(dead_code, reason = "read through its address")] usize);

type Described = (ConstClass, &'static dyn Any);

macro_rules! nodes {
    ($($number:literal)*) => { &[$((ConstClass::of::<Node<$number>>(), &Node::<$number>($number))),*] };
}

const DESCRIBED: &[Described] = nodes!(0 1 2 3 4 5 6 7 8 9);

fn describer(number: usize) -> ConstClass {
    DESCRIBED.get(number).map_or(ConstClass::of::<dyn Any>(), |node| node.0)
}

fn node(number: usize) -> (Class, &'static dyn Any) {
    (describer(number).read(), DESCRIBED.get(number).map_or(&(), |node| node.1))
}

fn add_conversion(state: &mut DispatchState, from: usize, to: usize) {
    fn add<const FROM: usize, const TO: usize>(state: &mut DispatchState) {
        DispatchState::add_conversion(
            state,
            |_: &Node<FROM>| Node::<TO>(TO),
            false,
            true,
            [None; 2],
        );
    }
    fn row<const FROM: usize>() -> [fn(&mut DispatchState); TYPES] {
        [add::<FROM, 0>, add::<FROM, 1>, add::<FROM, 2>, add::<FROM, 3>, add::<FROM, 4>]
    }
    [row::<0>(), row::<1>(), row::<2>(), row::<3>(), row::<4>()][from][to](state);
}

type Plain<'a> = Argument<'a, &'a dyn Any, Form<Object, false, false>, 0>;

fn describe<const ARITY: usize, const DECLARES: bool>() -> Descriptor {
    let (mut description, (place, ())) = (Descriptor::new(&Site::PLAIN), <(Plain, ())>::list());
    for index in 0..ARITY {
        let mut dispatched = place.describe((index, "", true), Unsized, |any| any);
        if DECLARES && index == 1 {
            dispatched.position.declared = node(DECLARED).0;
        }
        Descriptor::dispatch_on(&mut description, dispatched, [false; 2]);
    }
    description
}

struct Arguments<'a> {
    held: Vec<ErasedPtr>,
    holds: &'a dyn Fn(u32, bool) -> bool,
    asked: RefCell<Vec<Word>>,
}

impl Call for Arguments<'_> {
    fn count(&self) -> usize {
        self.held.len()
    }

    fn key(&self, at: usize) -> Word {
        self.held[at].wide.meta
    }

    fn held(&self, at: usize) -> ErasedPtr {
        self.held[at]
    }

    fn replace(&mut self, at: usize, held: ErasedPtr) {
        self.held[at] = held;
    }

    fn ask(&self, step: CallTarget) -> bool {
        let method = step.context().method;
        assert!(!self.asked.borrow().contains(&Word::to(method)), "a guard is asked twice");
        self.asked.borrow_mut().push(Word::to(method));
        (self.holds)(method.site.line, method.is_swapped)
    }

    fn wants_errors(&self) -> bool {
        true
    }
}

struct RuntimeType {
    state: DispatchState,
    source: DispatcherRef,
}

impl RuntimeType {
    fn learn(&mut self, fact: &Fact) {
        let function = match *fact {
            Fact::Conversion(from, to) => return add_conversion(&mut self.state, from, to),
            Fact::Edge(from, to) => {
                let evidence = self.state.evidence.next();
                let (via, proof) = match to {
                    ..TYPES => (
                        Via::Field { name: "base", evidence },
                        Cast::Field { offset: 0, any: Word::NONE, is_zero_sized: false },
                    ),
                    _ => (
                        Via::Coercion { evidence },
                        Cast::Coercion(Coercion::new::<(), ()>(|same| same)),
                    ),
                };
                return self
                    .state
                    .add_edge(Edge { from: node(from).0, to: node(to).0, via }, proof);
            }
            Fact::Function(ref function) => function,
        };
        let site = Box::leak(Box::new(Site {
            line: function.id,
            calls_next_method: true,
            listed: function.listed.map_or(0, |at| 1 << at),
            guard: function.is_guarded.then_some(""),
            is_symmetric: function.is_symmetric,
            ..Site::PLAIN
        }));
        let mut methods = Vec::new();
        for classes in &function.signatures {
            let link = |rest, (at, class): (usize, &usize)| {
                let (class, need) = (describer(*class), Access::Read);
                let written = Written { at, class, need, bare: None, error_type: None };
                Signature(Some(Box::leak(Box::new((Some(written), rest)))))
            };
            let signature = classes.iter().enumerate().rfold(Signature(None), link);
            let (precedence, [thunk, ask, captures]) = (function.precedence, [Word::NONE; 3]);
            let source = || unreachable!();
            let preparations = &[];
            methods.push(Method {
                source,
                site,
                precedence,
                signature,
                thunk,
                ask,
                captures,
                preparations,
            });
        }
        let number = self.state.number(self.source);
        self.state.add_function_to(number, &methods);
    }

    /// The outcome, and the function that was planned to come next.
    fn call(
        &mut self,
        types: &[usize],
        holds: &dyn Fn(u32, bool) -> bool,
    ) -> (Outcome, Option<u32>) {
        let held = types.iter().map(|it| ErasedPtr::lent(FatPtr::of(node(*it).1))).collect();
        let mut call = Arguments { held, holds, asked: RefCell::default() };
        let keys: Vec<Word> = (0..types.len()).map(|at| call.key(at)).collect();
        let planned = self
            .source
            .cached(&keys)
            .unwrap_or_else(|| self.state.plan_call(self.source, &call, &keys, None));
        assert!(self.source.cached(&keys).is_some(), "a planned call is cached");

        let mut spaces = [ConversionBuffer::EMPTY; 3];
        let mut temporaries = spaces.each_mut().map(ConversionSlot::new);
        let mut scratches = temporaries
            .each_mut()
            .map(|it| ConversionSlot::serve(it, &mut Plain::new(ErasedPtr::NULL)));
        let found = match planned {
            Ok(mut step) => loop {
                match CallTarget::at(step.context().otherwise).filter(|_| !call.ask(step)) {
                    Some(otherwise) => step = otherwise,
                    None => break Ok(step),
                }
            },
            Err(plan) => match &*plan {
                CachedPlan::Settled(outcome) => outcome.clone(),
                CachedPlan::Choose(choice) => choice.decide(&mut call, &mut scratches),
                CachedPlan::Open { .. } => unreachable!("no node is a box"),
                CachedPlan::Around { .. } => unreachable!("every method is a primary one"),
            },
        };
        // SAFETY: every argument is a `Node`, in a static or in a temporary.
        let types =
            call.held.iter().map(|held| unsafe { *held.wide.data.0.cast::<usize>() }).collect();
        let line = |step: CallTarget| step.context().method.site.line;
        let next =
            found.as_ref().ok().and_then(|step| CallTarget::at(step.context().next)).map(line);
        (
            found.map(|step| (line(step), step.is_swapped(), types)).map_err(|error| error.kind()),
            next,
        )
    }
}

fn random_facts(rng: &mut Rng, arity: usize, declares: bool) -> Vec<Fact> {
    let pairs = (0..NODES).flat_map(|from| (from + 1..NODES).map(move |to| (from, to)));
    let density = rng.u8(1..5);
    let mut facts: Vec<Fact> =
        pairs.filter(|_| rng.u8(..10) < density).map(|(from, to)| Fact::Edge(from, to)).collect();
    // A converted value has no vtable for a declared trait that it is not under.
    for from in (0..TYPES).filter(|_| !declares) {
        facts.extend(
            (0..TYPES)
                .filter(|to| *to != from && rng.u8(..6) == 0)
                .map(|to| Fact::Conversion(from, to)),
        );
    }
    for id in 0..rng.u32(1..14) {
        let classes: Vec<usize> = (0..arity).map(|_| rng.usize(..NODES + 3).min(ANY)).collect();
        let listed = (rng.u8(..3) == 0).then(|| rng.usize(..arity));
        let mut signatures = std::vec![classes.clone()];
        for (at, class) in listed.into_iter().flat_map(|at| (0..3).map(move |class| (at, class))) {
            if class != classes[at] && rng.bool() {
                signatures.push(classes.clone());
                signatures.last_mut().unwrap()[at] = class;
            }
        }
        let (is_guarded, is_symmetric) =
            (rng.u8(..3) == 0, arity == 2 && !declares && rng.u8(..3) == 0);
        facts.push(Fact::Function(Function {
            id,
            signatures,
            listed,
            precedence: rng.i32(0..5) / 3,
            is_guarded,
            is_symmetric,
        }));
    }
    facts
}

#[test]
fn resolution_follows_the_rule_in_any_order_of_registration() {
    type Describe = fn() -> Descriptor;
    const SHAPES: [(usize, bool, Describe); 5] = [
        (1, false, describe::<1, false>),
        (2, false, describe::<2, false>),
        (2, true, describe::<2, true>),
        (3, false, describe::<3, false>),
        (3, true, describe::<3, true>),
    ];
    let (mut rng, mut outcomes) = (Rng::with_seed(7), [0; 6]);
    for (arity, declares, describe) in SHAPES.into_iter().cycle().take(500) {
        let mut facts = random_facts(&mut rng, arity, declares);
        let calls: Vec<Vec<usize>> =
            (0..6).map(|_| (0..arity).map(|_| rng.usize(..TYPES)).collect()).collect();
        for _order in 0..2 {
            rng.shuffle(&mut facts);
            let source = DispatcherRef::new(Box::leak(Box::new(DispatchCache::NEW)), describe);
            let (mut rule, mut runtime_type) =
                (Rule::new(declares), RuntimeType { state: DispatchState::new(), source });
            for (count, fact) in (1..).zip(&facts) {
                rule.learn(fact);
                runtime_type.learn(fact);
                // Calls between the additions leave answers in the table that must not survive.
                for arguments in &calls {
                    if count < facts.len() && rng.u8(..6) > 0 {
                        continue;
                    }
                    for truths in [rng.u32(..), rng.u32(..)] {
                        let holds = |id: u32, is_swapped: bool| {
                            truths >> (2 * id + u32::from(is_swapped)) & 1 == 1
                        };
                        let Some(expected) = rule.call(arguments, &holds) else { continue };
                        let (found, next) = runtime_type.call(arguments, &holds);
                        assert_eq!(
                            found,
                            expected,
                            "{arguments:?} with {truths:b} after {:?}",
                            &facts[..count]
                        );
                        let is_single = |id| {
                            facts.iter().any(|it| matches!(it, Fact::Function(it) if it.id == id && it.signatures.len() == 1))
                        };
                        if let (Ok((id, is_swapped, _)), Some(_)) = (&found, next)
                            && is_single(*id)
                        {
                            assert_eq!(
                                next,
                                rule.next(*id, *is_swapped),
                                "next of {id} after {:?}",
                                &facts[..count]
                            );
                        }
                        outcomes[match found {
                            Ok((_, _, types)) if types != *arguments => 0,
                            Ok((_, true, _)) => 1,
                            Ok(_) => 2 + usize::from(next.is_some()),
                            Err(kind) => 4 + usize::from(kind == DispatchErrorKind::Ambiguous),
                        }] += 1;
                    }
                }
            }
        }
    }
    assert!(outcomes.iter().all(|count| *count > 500), "too little variety: {outcomes:?}");
}
