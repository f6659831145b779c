//! Holds resolution, cold and cached, against the rule written out by brute force.

use super::class::Class;
use super::declaration::{Candidate, Declaration, MethodRole, Position, Site};
use super::error::DispatchErrorKind;
use super::hierarchy::{Edge, Via};
use super::raw::{Coercion, Mode, Wide, Word};
use super::registry::{Core, Registry, Source};
use core::any::Any;
use fastrand::Rng;
use std::boxed::Box;
use std::vec::Vec;

/// Nodes below `TYPES` play concrete types, and the rest traits. Edges only lead to higher numbers.
const TYPES: usize = 5;
const NODES: usize = 10;
/// The trait that the second parameter declares.
const DECLARED: usize = 7;
const ANY: usize = NODES;

struct Node<const NUMBER: usize>;

macro_rules! nodes {
    ($($number:literal)*) => { [$((Class::of::<Node<$number>>(), &Node::<$number> as &dyn Any)),*] };
}

fn node(number: usize) -> (Class, &'static dyn Any) {
    nodes!(0 1 2 3 4 5 6 7 8 9).get(number).copied().unwrap_or((Class::any(), &()))
}

const SITE: Site = Site {
    module: "",
    name: "",
    file: "",
    line: 0,
    role: MethodRole::Primary,
    goes_on: true,
    listed: 0,
};

fn describe<const ARITY: usize>() -> Declaration {
    let position = |index| {
        let any = Position::new::<dyn Any>(index, "", Mode::Shared, |any| any);
        if index == 1 { Position { declared: node(DECLARED).0, ..any } } else { any }
    };
    Declaration::new(&SITE, &core::array::from_fn::<_, ARITY, _>(position))
}

#[derive(Clone, Debug)]
struct Method {
    id: u32,
    classes: Vec<usize>,
    listed: u64,
    precedence: i32,
}

#[derive(Clone, Debug)]
enum Fact {
    Edge(usize, usize),
    Method(Method),
}

/// The rule, with no thought for speed.
#[derive(Default)]
struct Rule {
    edges: Vec<(usize, usize)>,
    methods: Vec<Method>,
}

impl Rule {
    fn reaches(&self, from: usize, to: usize) -> bool {
        let through = |&(child, parent): &(usize, usize)| child == from && self.reaches(parent, to);
        from == to || to == ANY || self.edges.iter().any(through)
    }

    fn is_under(&self, position: usize, class: usize, other: usize) -> bool {
        let by_declaration = self.reaches(DECLARED, other) && !self.reaches(DECLARED, class);
        self.reaches(class, other) || (position == 1 && by_declaration)
    }

    fn beats(&self, one: &Method, other: &Method) -> bool {
        let is_as_specific = |one: &Method, other: &Method| {
            (0..one.classes.len()).all(|at| match (one.classes[at], other.classes[at]) {
                (a, b) if a == b => one.listed >> at & 1 <= other.listed >> at & 1,
                (a, b) => self.is_under(at, a, b),
            })
        };
        is_as_specific(one, other) && !is_as_specific(other, one)
    }

    fn best<'a>(&self, among: &[&'a Method]) -> Result<&'a Method, DispatchErrorKind> {
        let is_unbeaten = |method: &&&Method| !among.iter().any(|rival| self.beats(rival, method));
        let highest = among.iter().filter(is_unbeaten).map(|method| method.precedence).max();
        let best = among.iter().filter(is_unbeaten).filter(|it| Some(it.precedence) == highest);
        match best.collect::<Vec<_>>()[..] {
            [] => Err(DispatchErrorKind::NoMatch),
            [only] => Ok(only),
            _ => Err(DispatchErrorKind::Ambiguous),
        }
    }

    /// For each part of a `from` that is a `to` by itself, the number of fields that lead to it.
    fn depths(&self, from: usize, to: usize) -> Vec<usize> {
        let parents = self.edges.iter().filter(|edge| edge.0 == from).map(|edge| edge.1);
        let by_impl = parents.clone().any(|parent| parent >= TYPES && self.reaches(parent, to));
        let bases = parents.filter(|parent| *parent < TYPES);
        let deeper = bases.flat_map(|base| self.depths(base, to)).map(|depth| depth + 1);
        (from == to || by_impl).then_some(0).into_iter().chain(deeper).collect()
    }

    fn has_two_routes(&self, position: usize, from: usize, to: usize) -> bool {
        let depths = self.depths(from, to);
        let shortest = depths.iter().filter(|depth| Some(*depth) == depths.iter().min());
        let is_implied = to == ANY || (position == 1 && self.reaches(DECLARED, to));
        !is_implied && shortest.count() > 1
    }

    /// The method that runs, and the one that its `next_method!()` chooses.
    fn call(&self, arguments: &[usize]) -> Result<(u32, Option<u32>), DispatchErrorKind> {
        let applies = |method: &&Method| {
            (0..arguments.len()).all(|at| self.is_under(at, arguments[at], method.classes[at]))
        };
        let best = self.best(&self.methods.iter().filter(applies).collect::<Vec<_>>())?;
        if (0..arguments.len()).any(|at| self.has_two_routes(at, arguments[at], best.classes[at])) {
            return Err(DispatchErrorKind::Ambiguous);
        }
        let beaten: Vec<_> = self.methods.iter().filter(|it| self.beats(best, it)).collect();
        Ok((best.id, self.best(&beaten).ok().map(|next| next.id)))
    }

    fn learn(&mut self, fact: &Fact) {
        match fact {
            Fact::Edge(from, to) => self.edges.push((*from, *to)),
            Fact::Method(method) => self.methods.push(method.clone()),
        }
    }
}

struct Subject {
    registry: Registry,
    source: Source,
}

impl Subject {
    fn new(arity: usize) -> Self {
        let describe = [describe::<1>, describe::<2>, describe::<3>][arity - 1];
        let source = Source { core: Box::leak(Box::new(Core::new())), describe };
        Self { registry: Registry::new(), source }
    }

    fn learn(&mut self, fact: &Fact) {
        match fact {
            &Fact::Edge(from, to) => {
                let via = match to {
                    ..TYPES => Via::Field { name: "base", offset: 0, any: Word::NONE },
                    _ => Via::Coercion(Coercion::new::<(), ()>(|same| same)),
                };
                self.registry.add_edge(Edge { from: node(from).0, to: node(to).0, via });
            }
            Fact::Method(Method { id, classes, listed, precedence }) => {
                let method = Candidate {
                    site: Box::leak(Box::new(Site { line: *id, listed: *listed, ..SITE })),
                    parameters: classes.iter().map(|class| node(*class).0).collect(),
                    precedence: *precedence,
                    thunk: Word::NONE,
                    state: Word::NONE,
                };
                self.registry.add_method(self.source, method);
            }
        }
    }

    fn call(&mut self, arguments: &[usize]) -> Result<(u32, Option<u32>), DispatchErrorKind> {
        let arguments: Vec<Wide> = arguments.iter().map(|it| Wide::of(node(*it).1)).collect();
        let step = self.registry.plan_call(self.source, &arguments).map_err(|it| it.kind())?;
        let cached = self.source.core.table.search(arguments.iter().map(|it| it.meta));
        let cached = cached.expect("a planned call is cached");
        assert!(cached.method() == step.method());
        Ok((cached.method().site.line, cached.next().map(|next| next.method().site.line)))
    }
}

fn random_facts(rng: &mut Rng, arity: usize) -> Vec<Fact> {
    let pairs = (0..NODES).flat_map(|from| (from + 1..NODES).map(move |to| (from, to)));
    let density = rng.u8(1..5);
    let mut facts: Vec<Fact> =
        pairs.filter(|_| rng.u8(..10) < density).map(|(from, to)| Fact::Edge(from, to)).collect();
    for id in 0..rng.u32(1..14) {
        let classes = (0..arity).map(|_| rng.usize(..NODES + 3).min(ANY)).collect();
        let (listed, precedence) = (rng.u64(..8) & rng.u64(..8), rng.i32(0..5) / 3);
        facts.push(Fact::Method(Method { id, classes, listed, precedence }));
    }
    facts
}

#[test]
fn resolution_follows_the_rule_in_any_order_of_registration() {
    let (mut rng, mut outcomes) = (Rng::with_seed(7), [0; 4]);
    for case in 0..300 {
        let arity = case % 3 + 1;
        let mut facts = random_facts(&mut rng, arity);
        let calls: Vec<Vec<usize>> =
            (0..6).map(|_| (0..arity).map(|_| rng.usize(..TYPES)).collect()).collect();
        for _order in 0..2 {
            rng.shuffle(&mut facts);
            let (mut rule, mut subject) = (Rule::default(), Subject::new(arity));
            for (count, fact) in (1..).zip(&facts) {
                rule.learn(fact);
                subject.learn(fact);
                // Calls between the additions leave answers in the table that must not survive.
                for arguments in calls.iter().filter(|_| count == facts.len() || rng.u8(..6) == 0) {
                    let (expected, cold) = (rule.call(arguments), subject.call(arguments));
                    assert_eq!(subject.call(arguments), cold);
                    // The next method is not planned where a value has no single route to it.
                    let next = cold.ok().and_then(|(_, next)| next);
                    let expected = expected.map(|(id, rule)| (id, next.and(rule)));
                    assert_eq!(cold, expected, "{arguments:?} after {:?}", &facts[..count]);
                    outcomes[match cold {
                        Ok((_, next)) => usize::from(next.is_some()),
                        Err(kind) => 2 + usize::from(kind == DispatchErrorKind::Ambiguous),
                    }] += 1;
                }
            }
        }
    }
    assert!(outcomes.iter().all(|count| *count > 500), "too little variety: {outcomes:?}");
}
