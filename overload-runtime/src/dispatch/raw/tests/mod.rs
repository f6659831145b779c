//! Holds dispatch, cold and cached, against the rule written out by brute force.
#![allow(unsafe_code)]

mod rule;
mod wrong_plans;

use super::cache::call_target::{CallTarget, IfDeclined};
use super::entry::describe::Places;
use super::erased::cast_table::Cast;
use super::erased::coercion::Coercion;
use super::erased::fat_ptr::{FatPtr, any_vtable};
use super::erased::ownership::ErasedPtr;
use super::erased::pointers::{DataPtr, Key};
use super::erased::raw_word::{FnPtr, RawWord};
use super::params::argument::{Argument, erase};
use super::params::conversion::ConversionSlot;
use super::params::conversion::buffer::ConversionBuffer;
use super::params::declared_form::Form;
use super::params::opener::Object;
use super::params::param_kind::Unsized;
use super::params::signature::{Signature, WrittenParameter};
use super::slow_path::descriptor::{Descriptor, DispatchCache, DispatcherRef, Method};
use super::slow_path::guarded_call::ErasedCall;
use super::slow_path::plan::{CachedPlan, Guard};
use super::slow_path::plan_store::Found;
use super::slow_path::state::DispatchState;
use crate::dispatch::hierarchy::{Class, ConstClass, Edge, Via};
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
    let mut description = Descriptor::new(&Site::PLAIN);
    let (place, ()) = <(Plain, ())>::LIST;
    for index in 0..ARITY {
        let mut dispatched = place.describe((index, "", true), Unsized, |any| any);
        if DECLARES && index == 1 {
            dispatched.position.declared = node(DECLARED).0;
        }
        Descriptor::dispatch_on(&mut description, dispatched, [false; 2]);
    }
    description
}

/// The arguments of a call, with guards that a closure answers.
struct TestCall<'a> {
    arguments: Vec<ErasedPtr>,
    holds: &'a dyn Fn(u32, bool) -> bool,
    asked: RefCell<Vec<DataPtr>>,
}

impl TestCall<'_> {
    fn guard_holds(&self, target: CallTarget) -> bool {
        let method = target.context().method;
        assert!(!self.asked.borrow().contains(&DataPtr::new(method)), "a guard is asked twice");
        self.asked.borrow_mut().push(DataPtr::new(method));
        (self.holds)(method.site.line, method.is_swapped)
    }
}

impl ErasedCall for TestCall<'_> {
    fn count(&self) -> usize {
        self.arguments.len()
    }

    fn erased(&self, at: usize) -> ErasedPtr {
        self.arguments[at]
    }

    fn wants_errors(&self) -> bool {
        true
    }

    unsafe fn key(&self, at: usize) -> Key {
        Key::from_metadata(self.arguments[at].pointer.meta)
    }

    unsafe fn replace(&mut self, at: usize, erased: ErasedPtr) {
        self.arguments[at] = erased;
    }

    unsafe fn ask(&self, guard: Guard) -> bool {
        self.guard_holds(guard.target)
    }
}

/// A method with these parameters, whose thunk is never called.
fn method(site: &'static Site, precedence: i32, parameters: &[(ConstClass, Access)]) -> Method {
    let link = |rest, (at, &(class, access)): (usize, &(ConstClass, Access))| {
        let written = WrittenParameter { at, class, access, bare: None, error_type: None };
        Signature(Some(Box::leak(Box::new((Some(written), rest)))))
    };
    Method {
        dispatcher: || unreachable!(),
        site,
        precedence,
        signature: parameters.iter().enumerate().rfold(Signature(None), link),
        // An entry with a null thunk would be taken for a plan.
        thunk: FnPtr(RawWord::from_number(1)),
        ask: Some(FnPtr(RawWord::NULL)),
        captures: None,
        preparations: &[],
    }
}

/// A dispatcher with a state of its own.
struct UnderTest {
    state: DispatchState,
    dispatcher: DispatcherRef,
}

impl UnderTest {
    fn new(describe: fn() -> Descriptor) -> Self {
        let dispatcher = DispatcherRef::new(Box::leak(Box::new(DispatchCache::NEW)), describe);
        let mut state = DispatchState::default();
        state.add_built_ins();
        Self { state, dispatcher }
    }

    fn learn(&mut self, fact: &Fact) {
        match *fact {
            Fact::Conversion(from, to) => add_conversion(&mut self.state, from, to),
            Fact::Edge(from, to) => self.add_edge(from, to),
            Fact::Function(ref function) => self.add_function(function),
        }
    }

    /// The first nodes play types, and the others traits.
    fn add_edge(&mut self, from: usize, to: usize) {
        let cast_index = self.state.casts.next_index();
        let (via, cast) = if to < TYPES {
            let cast = Cast::Field { offset: 0, as_any: any_vtable::<()>(), is_zero_sized: false };
            (Via::Field { name: "base", cast_index }, cast)
        } else {
            (Via::Coercion { cast_index }, Cast::Coercion(Coercion::new::<(), ()>(|same| same)))
        };
        self.state.add_edge(Edge { from: node(from).0, to: node(to).0, via }, cast);
    }

    fn add_function(&mut self, function: &Function) {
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
            let parameters = classes.iter().map(|class| (describer(*class), Access::Read));
            methods.push(method(site, function.precedence, &parameters.collect::<Vec<_>>()));
        }
        let number = self.state.number(self.dispatcher);
        self.state.add_function_to(number, &methods);
    }

    /// The outcome, and the function that was planned to come next.
    fn call(
        &mut self,
        types: &[usize],
        holds: &dyn Fn(u32, bool) -> bool,
    ) -> (Outcome, Option<u32>) {
        let pointers = types.iter().map(|number| FatPtr::of(node(*number).1));
        let keys: Vec<Key> =
            pointers.clone().map(|pointer| Key::from_metadata(pointer.meta)).collect();
        let arguments = pointers.map(ErasedPtr::borrowed).collect();
        let mut call = TestCall { arguments, holds, asked: RefCell::default() };
        // SAFETY: the arguments are `&dyn Any`, as the dispatcher declares.
        let plan = || unsafe { self.state.plan_call(self.dispatcher, &call, &keys, None) };
        let planned = self.dispatcher.cached(&keys).unwrap_or_else(plan);
        assert!(self.dispatcher.cached(&keys).is_some(), "a planned call is cached");

        let mut buffers = [ConversionBuffer::EMPTY; 3];
        let mut slots = buffers.each_mut().map(ConversionSlot::new);
        let mut argument: Plain = erase(&() as &dyn Any);
        let mut scratches = slots.each_mut().map(|slot| ConversionSlot::serve(slot, &mut argument));
        let found = match planned {
            Found::Target(mut target) => loop {
                match target.context().if_declined {
                    IfDeclined::Target(later) if !call.guard_holds(target) => target = later,
                    _ => break Ok(target),
                }
            },
            Found::Plan(plan) => match &*plan {
                CachedPlan::Settled(outcome) => outcome.clone(),
                // SAFETY: the choice was planned for this call.
                CachedPlan::Choose(choice) => unsafe { choice.decide(&mut call, &mut scratches) },
                CachedPlan::Open { .. } => unreachable!("no node is a box"),
                CachedPlan::Around { .. } => unreachable!("every method is a primary one"),
            },
        };
        // SAFETY: every argument is a `Node`, in a static or in a scratch.
        let number_in = |argument: &ErasedPtr| unsafe { *argument.pointer.data.cast::<usize>() };
        let types = call.arguments.iter().map(number_in).collect();
        let line = |target: CallTarget| target.context().method.site.line;
        let next = found.as_ref().ok().and_then(|target| target.context().next).map(line);
        let outcome = found.map(|target| (line(target), target.is_swapped(), types));
        (outcome.map_err(|error| error.kind()), next)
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
        let is_guarded = rng.u8(..3) == 0;
        let is_symmetric = arity == 2 && !declares && rng.u8(..3) == 0;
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
    let mut rng = Rng::with_seed(7);
    let mut outcomes = [0; 6];
    for (arity, declares, describe) in SHAPES.into_iter().cycle().take(500) {
        let mut facts = random_facts(&mut rng, arity, declares);
        let calls: Vec<Vec<usize>> =
            (0..6).map(|_| (0..arity).map(|_| rng.usize(..TYPES)).collect()).collect();
        for _order in 0..2 {
            rng.shuffle(&mut facts);
            let mut rule = Rule::new(declares);
            let mut under_test = UnderTest::new(describe);
            for (count, fact) in (1..).zip(&facts) {
                rule.learn(fact);
                under_test.learn(fact);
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
                        let (found, next) = under_test.call(arguments, &holds);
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
