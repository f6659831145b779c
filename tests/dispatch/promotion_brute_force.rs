//! `promote` against a brute-force rule, on towers and methods that seeded constants choose.

use overload_runtime::DispatchErrorKind::{self, Ambiguous, NoMatch};
use overload_runtime::{converts, multidispatch, register, try_call};
use std::any::Any;
use std::cell::Cell;

const TYPES: usize = 5;
const EDGES: usize = 7;
const METHODS: usize = 6;
/// The methods before this one have a guard.
const GUARDED: usize = 3;

/// The type number `AT` of a tower. It holds the types that its value has had.
struct Node<const TOWER: usize, const AT: usize>(Vec<usize>);

type Path = Vec<usize>;
type Outcome = Result<(usize, [Path; 2]), DispatchErrorKind>;

const fn random(tower: usize, purpose: usize, index: usize, limit: usize) -> usize {
    let mut state = (tower * 1000 + purpose * 100 + index) as u64;
    state = (state + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    state = (state ^ (state >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    (state ^ (state >> 27)).to_be_bytes()[1] as usize % limit
}

/// The edges of a tower differ, but for one repeat in every fourth tower. Only odd towers have cycles.
const fn edge(tower: usize, index: usize) -> [usize; 2] {
    const RISING: [[usize; 2]; 10] =
        [[0, 1], [0, 2], [0, 3], [0, 4], [1, 2], [1, 3], [1, 4], [2, 3], [2, 4], [3, 4]];
    let index = if tower % 4 == 3 && index == 1 { 0 } else { index };
    let stride = [1, 3, 7, 9][random(tower, 0, 0, 4)];
    let [from, to] = RISING[(random(tower, 1, 0, 10) + index * stride) % 10];
    if tower % 2 == 1 && random(tower, 2, index, 3) == 0 { [to, from] } else { [from, to] }
}

const fn class(tower: usize, method: usize, position: usize) -> usize {
    1 + random(tower, 3 + position, method, TYPES - 1)
}

const fn precedence(tower: usize, method: usize) -> i32 {
    (random(tower, 5, method, 3) == 0) as i32
}

thread_local! {
    /// One bit for each guard that holds.
    static HOLDING: Cell<usize> = const { Cell::new(0) };
}

fn holds(method: usize) -> bool {
    method >= GUARDED || (HOLDING.get() >> method) & 1 == 1
}

#[multidispatch(promote)]
fn meet(a: &dyn Any, b: &dyn Any) -> (usize, [Path; 2]);

macro_rules! method {
    ($tower:literal $method:literal $($guard:tt)*) => {
        const _: () = {
            type Class<const AT: usize> = Node<$tower, AT>;
            #[register(meet, precedence = precedence($tower, $method), $($guard)*)]
            fn method(
                a: &Class<{ class($tower, $method, 0) }>,
                b: &Class<{ class($tower, $method, 1) }>,
            ) -> (usize, [Path; 2]) {
                ($method, [a.0.clone(), b.0.clone()])
            }
        };
    };
}

macro_rules! edges {
    ($tower:literal $($index:literal)*) => {$(
        converts!(
            Node<$tower, { edge($tower, $index)[0] }> => Node<$tower, { edge($tower, $index)[1] }>,
            |node| Node([&node.0[..], &[edge($tower, $index)[1]]].concat())
        );
    )*};
}

macro_rules! towers {
    ($($tower:literal)*) => {
        $(
            edges!($tower 0 1 2 3 4 5 6);
            method!($tower 0 when = holds(0));
            method!($tower 1 when = holds(1));
            method!($tower 2 when = holds(2));
            method!($tower 3);
            method!($tower 4);
            method!($tower 5);
        )*

        /// For each tower, a value of each type.
        fn values() -> Vec<[Box<dyn Any>; TYPES]> {
            vec![$([
                Box::new(Node::<$tower, 0>(vec![0])),
                Box::new(Node::<$tower, 1>(vec![1])),
                Box::new(Node::<$tower, 2>(vec![2])),
                Box::new(Node::<$tower, 3>(vec![3])),
                Box::new(Node::<$tower, 4>(vec![4])),
            ]),*]
        }
    };
}

towers!(0 1 2 3 4 5 6 7);

/// Every path without a cycle that starts with `path` and ends at `to`, once for each choice of edges.
fn paths(tower: usize, path: &[usize], to: usize) -> Vec<Path> {
    let end = path[path.len() - 1];
    if end == to {
        return vec![path.to_vec()];
    }
    let edges = (0..EDGES).map(|index| edge(tower, index));
    let onward = edges.filter(|[from, next]| *from == end && !path.contains(next));
    onward.flat_map(|[_, next]| paths(tower, &[path, &[next]].concat(), to)).collect()
}

fn expected(tower: usize, arguments: [usize; 2]) -> Outcome {
    let classes = |method: usize| [0, 1].map(|position| class(tower, method, position));
    let leads = |from: [usize; 2], to: [usize; 2]| {
        (0..2).all(|at| !paths(tower, &[from[at]], to[at]).is_empty())
    };
    let beats = |one: usize, other: usize| {
        if classes(one) == classes(other) {
            return one < GUARDED && other >= GUARDED;
        }
        leads(classes(one), classes(other)) && !leads(classes(other), classes(one))
    };

    let mut applicable: Vec<usize> =
        (0..METHODS).filter(|&method| holds(method) && leads(arguments, classes(method))).collect();
    if applicable.iter().any(|&method| classes(method) == arguments) {
        applicable.retain(|&method| classes(method) == arguments);
    }
    let mut best = applicable.clone();
    best.retain(|&method| !applicable.iter().any(|&other| beats(other, method)));
    let highest = best.iter().map(|&method| precedence(tower, method)).max().ok_or(NoMatch)?;
    best.retain(|&method| precedence(tower, method) == highest);
    let [winner] = best[..] else { return Err(Ambiguous) };

    let taken = |at: usize| {
        let mut all = paths(tower, &[arguments[at]], classes(winner)[at]);
        all.sort_by_key(|path| (path.len(), path.clone()));
        if all.get(1) == all.first() { Err(Ambiguous) } else { Ok(all.swap_remove(0)) }
    };
    Ok((winner, [taken(0)?, taken(1)?]))
}

/// Whether a guarded method could only be reached by a repeated edge. Its guard cannot be asked, so
/// the call fails wherever that guard matters.
fn has_unaskable_guard(tower: usize, arguments: [usize; 2]) -> bool {
    let is_repeated = |method: usize, at: usize| {
        let mut all = paths(tower, &[arguments[at]], class(tower, method, at));
        all.sort_by_key(|path| (path.len(), path.clone()));
        all.len() > 1 && all[0] == all[1]
    };
    (0..GUARDED).any(|method| is_repeated(method, 0) || is_repeated(method, 1))
}

#[test]
fn every_call_runs_the_method_and_takes_the_chains_of_the_rule() {
    let mut converted = 0;
    let mut ties = 0;
    for (tower, values) in values().iter().enumerate() {
        for pair in 0..TYPES * TYPES {
            let arguments = [pair / TYPES, pair % TYPES];
            for holding in 0..1 << GUARDED {
                HOLDING.set(holding);
                let found = try_call!(meet(&*values[arguments[0]], &*values[arguments[1]]));
                let found = found.map_err(|error| error.kind());
                if found == Err(Ambiguous) && has_unaskable_guard(tower, arguments) {
                    continue;
                }
                let context = format!("tower {tower}, {arguments:?}, guards {holding:03b}");
                assert_eq!(found, expected(tower, arguments), "{context}");
                converted += usize::from(found.as_ref().is_ok_and(|(_, [a, _])| a.len() > 2));
                ties += usize::from(found == Err(Ambiguous));
            }
        }
    }
    assert!(converted > 20 && ties > 20, "{converted} long chains, {ties} ties");
}
