//! Holds dispatch, cold and cached, against the rule written out by brute force.

mod rule;

use super::argument::Argument;
use super::declared::{Form, Object};
use super::description::{Core, Description, Method, Source};
use super::evidence::{Coercion, Proof};
use super::hints::Unsized;
use super::place::Places;
use super::plan::{Call, Plan};
use super::pointer::Held;
use super::signature::{Signature, Written};
use super::step::Step;
use super::temporary::{Space, Temporary};
use super::word::{Wide, Word};
use super::world::World;
use crate::dispatch::hierarchy::{Class, Edge, Unread, Via};
use crate::dispatch::report::DispatchErrorKind;
use crate::dispatch::resolution::{Need, Site};
use core::any::Any;
use core::cell::RefCell;
use fastrand::Rng;
use rule::{ANY, DECLARED, Fact, Function, NODES, Outcome, Rule, TYPES};
use std::boxed::Box;
use std::vec::Vec;

/// Holds its own number, so that a converted argument shows what it has become.
struct Node<const NUMBER: usize>(#[expect(dead_code, reason = "read through its address")] usize);

type Described = (Unread, &'static dyn Any);

macro_rules! nodes {
    ($($number:literal)*) => { &[$((Unread::of::<Node<$number>>(), &Node::<$number>($number))),*] };
}

const DESCRIBED: &[Described] = nodes!(0 1 2 3 4 5 6 7 8 9);

fn describer(number: usize) -> Unread {
    DESCRIBED.get(number).map_or(Unread::of::<dyn Any>(), |node| node.0)
}

fn node(number: usize) -> (Class, &'static dyn Any) {
    (describer(number).read(), DESCRIBED.get(number).map_or(&(), |node| node.1))
}

fn add_conversion(world: &mut World, from: usize, to: usize) {
    fn add<const FROM: usize, const TO: usize>(world: &mut World) {
        World::add_conversion(world, |_: &Node<FROM>| Node::<TO>(TO), false, true, [None; 2]);
    }
    fn row<const FROM: usize>() -> [fn(&mut World); TYPES] {
        [add::<FROM, 0>, add::<FROM, 1>, add::<FROM, 2>, add::<FROM, 3>, add::<FROM, 4>]
    }
    [row::<0>(), row::<1>(), row::<2>(), row::<3>(), row::<4>()][from][to](world);
}

type Plain<'a> = Argument<'a, &'a dyn Any, Form<Object, false, false>, 0>;

fn describe<const ARITY: usize, const DECLARES: bool>() -> Description {
    let (mut description, (place, ())) = (Description::new(&Site::PLAIN), <(Plain, ())>::list());
    for index in 0..ARITY {
        let mut dispatched = place.describe((index, "", true), Unsized, |any| any);
        if DECLARES && index == 1 {
            dispatched.position.declared = node(DECLARED).0;
        }
        Description::dispatch_on(&mut description, dispatched, [false; 2]);
    }
    description
}

struct Arguments<'a> {
    held: Vec<Held>,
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

    fn held(&self, at: usize) -> Held {
        self.held[at]
    }

    fn replace(&mut self, at: usize, held: Held) {
        self.held[at] = held;
    }

    fn ask(&self, step: Step) -> bool {
        let method = step.context().method;
        assert!(!self.asked.borrow().contains(&Word::to(method)), "a guard is asked twice");
        self.asked.borrow_mut().push(Word::to(method));
        (self.holds)(method.site.line, method.is_mirror)
    }

    fn wants_errors(&self) -> bool {
        true
    }
}

struct Subject {
    world: World,
    source: Source,
}

impl Subject {
    fn learn(&mut self, fact: &Fact) {
        let function = match *fact {
            Fact::Conversion(from, to) => return add_conversion(&mut self.world, from, to),
            Fact::Edge(from, to) => {
                let evidence = self.world.evidence.next();
                let (via, proof) = match to {
                    ..TYPES => (
                        Via::Field { name: "base", evidence },
                        Proof::Field { offset: 0, any: Word::NONE, is_zero_sized: false },
                    ),
                    _ => (
                        Via::Coercion { evidence },
                        Proof::Coercion(Coercion::new::<(), ()>(|same| same)),
                    ),
                };
                return self
                    .world
                    .add_edge(Edge { from: node(from).0, to: node(to).0, via }, proof);
            }
            Fact::Function(ref function) => function,
        };
        let site = Box::leak(Box::new(Site {
            line: function.id,
            goes_on: true,
            listed: function.listed.map_or(0, |at| 1 << at),
            guard: function.is_guarded.then_some(""),
            is_symmetric: function.is_symmetric,
            ..Site::PLAIN
        }));
        let mut methods = Vec::new();
        for classes in &function.signatures {
            let link = |rest, (at, class): (usize, &usize)| {
                let (class, need) = (describer(*class), Need::Read);
                let written = Written { at, class, need, bare: None, error_type: None };
                Signature(Some(Box::leak(Box::new((Some(written), rest)))))
            };
            let signature = classes.iter().enumerate().rfold(Signature(None), link);
            let (precedence, [thunk, ask, state]) = (function.precedence, [Word::NONE; 3]);
            let source = || unreachable!();
            let preparations = &[];
            methods.push(Method {
                source,
                site,
                precedence,
                signature,
                thunk,
                ask,
                state,
                preparations,
            });
        }
        let number = self.world.number(self.source);
        self.world.add_function_to(number, &methods);
    }

    /// The outcome, and the function that was planned to come next.
    fn call(
        &mut self,
        types: &[usize],
        holds: &dyn Fn(u32, bool) -> bool,
    ) -> (Outcome, Option<u32>) {
        let held = types.iter().map(|it| Held::lent(Wide::of(node(*it).1))).collect();
        let mut call = Arguments { held, holds, asked: RefCell::default() };
        let keys: Vec<Word> = (0..types.len()).map(|at| call.key(at)).collect();
        let planned = self
            .source
            .cached(&keys)
            .unwrap_or_else(|| self.world.plan_call(self.source, &call, &keys, None));
        assert!(self.source.cached(&keys).is_some(), "a planned call is cached");

        let mut spaces = [Space::EMPTY; 3];
        let mut temporaries = spaces.each_mut().map(Temporary::new);
        let mut scratches =
            temporaries.each_mut().map(|it| Temporary::serve(it, &mut Plain::new(Held::NULL)));
        let found = match planned {
            Ok(mut step) => loop {
                match Step::at(step.context().otherwise).filter(|_| !call.ask(step)) {
                    Some(otherwise) => step = otherwise,
                    None => break Ok(step),
                }
            },
            Err(plan) => match &*plan {
                Plan::Settled(outcome) => outcome.clone(),
                Plan::Choose(choice) => choice.decide(&mut call, &mut scratches),
                Plan::Open { .. } => unreachable!("no node is a box"),
                Plan::Around { .. } => unreachable!("every method is a primary one"),
            },
        };
        // SAFETY: every argument is a `Node`, in a static or in a temporary.
        let types =
            call.held.iter().map(|held| unsafe { *held.wide.data.0.cast::<usize>() }).collect();
        let line = |step: Step| step.context().method.site.line;
        let next = found.as_ref().ok().and_then(|step| Step::at(step.context().next)).map(line);
        (
            found.map(|step| (line(step), step.is_mirror(), types)).map_err(|error| error.kind()),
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
    type Describe = fn() -> Description;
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
            let source = Source::new(Box::leak(Box::new(Core::NEW)), describe);
            let (mut rule, mut subject) =
                (Rule::new(declares), Subject { world: World::new(), source });
            for (count, fact) in (1..).zip(&facts) {
                rule.learn(fact);
                subject.learn(fact);
                // Calls between the additions leave answers in the table that must not survive.
                for arguments in &calls {
                    if count < facts.len() && rng.u8(..6) > 0 {
                        continue;
                    }
                    for truths in [rng.u32(..), rng.u32(..)] {
                        let holds = |id: u32, is_mirror: bool| {
                            truths >> (2 * id + u32::from(is_mirror)) & 1 == 1
                        };
                        let Some(expected) = rule.call(arguments, &holds) else { continue };
                        let (found, next) = subject.call(arguments, &holds);
                        assert_eq!(
                            found,
                            expected,
                            "{arguments:?} with {truths:b} after {:?}",
                            &facts[..count]
                        );
                        let is_single = |id| {
                            facts.iter().any(|it| matches!(it, Fact::Function(it) if it.id == id && it.signatures.len() == 1))
                        };
                        if let (Ok((id, is_mirror, _)), Some(_)) = (&found, next)
                            && is_single(*id)
                        {
                            assert_eq!(
                                next,
                                rule.next(*id, *is_mirror),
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
