//! The rule of dispatch, written out with no thought for speed.

use crate::dispatch::report::DispatchErrorKind;
use std::vec;
use std::vec::Vec;

/// Nodes below `TYPES` play concrete types, and the rest traits. Edges only lead to higher numbers.
pub const TYPES: usize = 5;
pub const NODES: usize = 10;
/// The trait that the second parameter declares.
pub const DECLARED: usize = 7;
pub const ANY: usize = NODES;

#[derive(Clone, Debug)]
pub struct Function {
    pub id: u32,
    /// One signature, or one for each type of a list.
    pub signatures: Vec<Vec<usize>>,
    /// The position that has the list.
    pub listed: Option<usize>,
    pub precedence: i32,
    pub is_guarded: bool,
    pub is_symmetric: bool,
}

#[derive(Clone, Debug)]
pub enum Fact {
    Edge(usize, usize),
    Conversion(usize, usize),
    Function(Function),
}

#[derive(Clone)]
struct Method {
    function: Function,
    classes: Vec<usize>,
    lists: Vec<Option<Vec<usize>>>,
    is_swapped: bool,
}

/// The function that runs, whether swapped, and the types that it gets.
pub type Outcome = Result<(u32, bool, Vec<usize>), DispatchErrorKind>;

#[derive(Default)]
pub struct Rule {
    /// Whether the second parameter declares `DECLARED`, and not `Any`.
    declares: bool,
    edges: Vec<(usize, usize)>,
    conversions: Vec<(usize, usize)>,
    methods: Vec<Method>,
}

impl Rule {
    pub fn new(declares: bool) -> Self {
        Self { declares, ..Self::default() }
    }

    pub fn learn(&mut self, fact: &Fact) {
        let function = match fact {
            Fact::Edge(from, to) => return self.edges.push((*from, *to)),
            Fact::Conversion(from, to) => return self.conversions.push((*from, *to)),
            Fact::Function(function) => function,
        };
        for classes in &function.signatures {
            let list = |at| {
                (function.listed == Some(at))
                    .then(|| function.signatures.iter().map(|it| it[at]).collect())
            };
            let lists = (0..classes.len()).map(list).collect();
            let classes = classes.clone();
            let mut method =
                Method { function: function.clone(), classes, lists, is_swapped: false };
            self.methods.push(method.clone());
            if function.is_symmetric {
                method.classes.reverse();
                method.lists.reverse();
                self.methods.push(Method { is_swapped: true, ..method });
            }
        }
    }

    fn reaches(&self, from: usize, to: usize) -> bool {
        let through = |&(child, parent): &(usize, usize)| child == from && self.reaches(parent, to);
        from == to || to == ANY || self.edges.iter().any(through)
    }

    fn is_under(&self, position: usize, class: usize, other: usize) -> bool {
        let by_declaration = self.reaches(DECLARED, other) && !self.reaches(DECLARED, class);
        self.reaches(class, other) || (self.declares && position == 1 && by_declaration)
    }

    fn beats(&self, one: &Method, other: &Method) -> bool {
        let as_specific = |one: &Method, other: &Method| {
            (0..one.classes.len()).all(|at| match (one.classes[at], other.classes[at]) {
                (a, b) if a == b => one.lists[at].is_some() <= other.lists[at].is_some(),
                (a, b) => self.is_under(at, a, b),
            })
        };
        let as_narrow = |one: &Method, other: &Method| {
            let mut lists = one.lists.iter().flatten().zip(other.lists.iter().flatten());
            lists.all(|(one, other)| one.iter().all(|class| other.contains(class)))
        };
        match (as_specific(one, other), as_specific(other, one)) {
            _ if one.classes == other.classes
                && one.function.is_guarded != other.function.is_guarded =>
            {
                one.function.is_guarded
            }
            (true, true) => {
                one.function.precedence == other.function.precedence
                    && as_narrow(one, other)
                    && !as_narrow(other, one)
            }
            (forward, backward) => forward && !backward,
        }
    }

    /// `among` has the types that each method would get.
    fn best<'a>(
        &self,
        among: &'a [(&'a Method, Vec<usize>)],
    ) -> Result<&'a (&'a Method, Vec<usize>), DispatchErrorKind> {
        let is_unbeaten = |(method, types): &&(&Method, Vec<usize>)| {
            !among.iter().any(|(rival, its)| its == types && self.beats(rival, method))
        };
        let highest = among.iter().filter(is_unbeaten).map(|it| it.0.function.precedence).max();
        let best =
            among.iter().filter(is_unbeaten).filter(|it| Some(it.0.function.precedence) == highest);
        let is_written = |id| best.clone().any(|it| it.0.function.id == id && !it.0.is_swapped);
        match best
            .clone()
            .filter(|it| !(it.0.is_swapped && is_written(it.0.function.id)))
            .collect::<Vec<_>>()[..]
        {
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
        let is_implied =
            to == ANY || (self.declares && position == 1 && self.reaches(DECLARED, to));
        !is_implied && shortest.count() > 1
    }

    /// The fewest conversions that put `from` under `class`, and the end of every way that short.
    fn ways(&self, position: usize, from: usize, class: usize) -> Option<(usize, Vec<usize>)> {
        let mut ends = vec![from];
        for steps in 0..TYPES {
            let fitting: Vec<usize> =
                ends.iter().copied().filter(|end| self.is_under(position, *end, class)).collect();
            if !fitting.is_empty() {
                return Some((steps, fitting));
            }
            ends = ends
                .iter()
                .flat_map(|end| self.conversions.iter().filter(move |it| it.0 == *end))
                .map(|it| it.1)
                .collect();
        }
        None
    }

    /// `holds` says which guards are true. `None` where a method that is in the running can be reached
    /// in several ways, which the tests of conversions and of bases cover.
    pub fn call(&self, arguments: &[usize], holds: &dyn Fn(u32, bool) -> bool) -> Option<Outcome> {
        let mut fitting = Vec::new();
        for method in &self.methods {
            let ways =
                (0..arguments.len()).map(|at| self.ways(at, arguments[at], method.classes[at]));
            let Some(ways) = ways.collect::<Option<Vec<_>>>() else { continue };
            let is_clear = |at: usize| {
                ways[at].1.len() == 1
                    && !(method.function.is_guarded
                        && self.has_two_routes(at, ways[at].1[0], method.classes[at]))
            };
            let applies =
                !method.function.is_guarded || holds(method.function.id, method.is_swapped);
            let steps: usize = ways.iter().map(|way| way.0).sum();
            fitting.push((
                steps,
                applies,
                (0..ways.len()).all(is_clear),
                method,
                ways.iter().map(|way| way.1[0]).collect::<Vec<_>>(),
            ));
        }
        let fewest = fitting.iter().filter(|it| it.1).map(|it| it.0).min().unwrap_or(usize::MAX);
        if fitting.iter().any(|it| it.0 <= fewest && !it.2) {
            return None;
        }
        let among: Vec<_> = fitting
            .into_iter()
            .filter(|it| it.1 && it.0 == fewest)
            .map(|it| (it.3, it.4))
            .collect();
        Some(self.best(&among).and_then(|(best, types)| {
            match (0..types.len()).any(|at| self.has_two_routes(at, types[at], best.classes[at])) {
                true => Err(DispatchErrorKind::Ambiguous),
                false => Ok((best.function.id, best.is_swapped, types.clone())),
            }
        }))
    }

    /// The function that `next_method!()` runs from this one, if that has one signature and no guard decides.
    pub fn next(&self, id: u32, is_swapped: bool) -> Option<u32> {
        let running =
            self.methods.iter().find(|it| it.function.id == id && it.is_swapped == is_swapped)?;
        let beaten =
            self.methods.iter().filter(|it| it.function.id != id && self.beats(running, it));
        let beaten: Vec<_> =
            beaten.filter(|it| !it.function.is_guarded).map(|it| (it, Vec::new())).collect();
        self.best(&beaten).ok().map(|next| next.0.function.id)
    }
}
