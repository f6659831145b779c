//! The rules of simplification. Each says what becomes of one pair of terms, or of factors.

use crate::nodes::{Expr, Logarithm, Node, Power, Product, Sum};
use crate::numbers::{Number, integer, plus, raised, times};
use overload_runtime::{multidispatch, register, singledispatch};
use std::rc::Rc;

/// A node without parts is simple already, and is shared rather than copied.
#[singledispatch]
pub fn simplify(node: &Rc<dyn Expr>) -> Node {
    Rc::clone(node)
}

#[register(simplify)]
fn simplify_sum(node: &Sum) -> Node {
    sum(node.0.iter().map(simplify))
}

#[register(simplify)]
fn simplify_product(node: &Product) -> Node {
    product(node.0.iter().map(simplify))
}

#[register(simplify)]
fn simplify_power(node: &Power) -> Node {
    power(simplify(&node.base), simplify(&node.exponent))
}

#[register(simplify)]
fn simplify_logarithm(node: &Logarithm) -> Node {
    logarithm(simplify(&node.0))
}

/// Two terms as one, if a rule allows it.
#[multidispatch]
pub fn join_terms(#[dispatch] _a: Node, #[dispatch] _b: Node) -> Option<Node> {
    None
}

#[register(join_terms)]
fn add_numbers(a: &dyn Number, b: &dyn Number) -> Option<Node> {
    Some(plus(a, b))
}

#[register(join_terms, symmetric, when = number.value() == 0.0)]
fn plus_zero(term: Node, number: &dyn Number) -> Option<Node> {
    Some(term)
}

#[register(join_terms, when = coefficient(&a).1.equals(&*coefficient(&b).1))]
fn like_terms(a: Node, b: Node) -> Option<Node> {
    let ((a, rest), (b, _)) = (coefficient(&a), coefficient(&b));
    Some(product([sum([a, b]), rest]))
}

/// Two factors as one, if a rule allows it.
#[multidispatch]
pub fn join_factors(#[dispatch] _a: Node, #[dispatch] _b: Node) -> Option<Node> {
    None
}

#[register(join_factors)]
fn multiply_numbers(a: &dyn Number, b: &dyn Number) -> Option<Node> {
    Some(times(a, b))
}

#[register(join_factors, symmetric, when = number.value() == 0.0)]
fn times_zero(_: Node, number: Rc<dyn Number>) -> Option<Node> {
    Some(number)
}

#[register(join_factors, symmetric, when = number.value() == 1.0)]
fn times_one(factor: Node, number: &dyn Number) -> Option<Node> {
    Some(factor)
}

#[register(join_factors, when = as_power(&a).base.equals(&*as_power(&b).base))]
fn like_factors(a: Node, b: Node) -> Option<Node> {
    let (a, b) = (as_power(&a), as_power(&b));
    Some(power(a.base, sum([a.exponent, b.exponent])))
}

#[multidispatch]
pub fn power(#[dispatch] base: Node, #[dispatch] exponent: Node) -> Node {
    Rc::new(Power { base, exponent })
}

/// For `2^1` neither this nor `first_power` is the more specific, so `precedence` decides.
#[register(power, precedence = 1)]
fn raise_number(base: &dyn Number, exponent: &dyn Number) -> Node {
    raised(base, exponent)
}

#[register(power, when = *exponent == 0)]
fn zeroth_power(_: Node, exponent: &i64) -> Node {
    integer(1)
}

#[register(power, when = *exponent == 1)]
fn first_power(base: Node, exponent: &i64) -> Node {
    base
}

#[register(power)]
fn power_of_power(inner: &Power, exponent: Rc<i64>) -> Node {
    power(inner.base.clone(), product([inner.exponent.clone(), exponent]))
}

#[register(power)]
fn power_of_product(base: &Product, exponent: Rc<i64>) -> Node {
    product(base.0.iter().map(|factor| power(factor.clone(), exponent.clone())))
}

#[singledispatch]
pub fn logarithm(#[dispatch] argument: Node) -> Node {
    Rc::new(Logarithm(argument))
}

#[register(logarithm, when = number.value() == 1.0)]
fn logarithm_of_one(number: &dyn Number) -> Node {
    integer(0)
}

#[singledispatch]
fn is_number(_node: &Rc<dyn Expr>) -> bool {
    false
}

#[register(is_number)]
fn any_number(_: &dyn Number) -> bool {
    true
}

/// `3*x*y` as `3` and `x*y`.
fn coefficient(term: &Node) -> (Node, Node) {
    match term.get().map(|Product(factors)| &factors[..]) {
        Some([first, rest @ ..]) if is_number(first) => (first.clone(), product(rest.to_vec())),
        _ => (integer(1), term.clone()),
    }
}

fn as_power(factor: &Node) -> Power {
    match factor.get() {
        Some(Power { base, exponent }) => Power { base: base.clone(), exponent: exponent.clone() },
        None => Power { base: factor.clone(), exponent: integer(1) },
    }
}

pub fn sum(terms: impl IntoIterator<Item = Node>) -> Node {
    let mut terms = gather(terms, |Sum(terms)| terms, join_terms);
    terms.sort_by_cached_key(|term| (is_number(term), coefficient(term).1.text()));
    if terms.len() > 1 { Rc::new(Sum(terms)) } else { terms.pop().unwrap_or(integer(0)) }
}

pub fn product(factors: impl IntoIterator<Item = Node>) -> Node {
    let mut factors = gather(factors, |Product(factors)| factors, join_factors);
    factors.sort_by_cached_key(|factor| (!is_number(factor), factor.text()));
    if factors.len() > 1 { Rc::new(Product(factors)) } else { factors.pop().unwrap_or(integer(1)) }
}

/// Opens each `Nested` among `nodes`, and joins pairs until no rule applies.
fn gather<Nested: Expr>(
    nodes: impl IntoIterator<Item = Node>,
    parts: fn(&Nested) -> &Vec<Node>,
    join: fn(Node, Node) -> Option<Node>,
) -> Vec<Node> {
    let (mut waiting, mut done) = (Vec::from_iter(nodes), Vec::<Node>::new());
    while let Some(node) = waiting.pop() {
        let join_with = |at: usize| Some((at, join(done[at].clone(), node.clone())?));
        if let Some(nested) = node.get() {
            waiting.extend_from_slice(parts(nested));
        } else if let Some((at, joined)) = (0..done.len()).find_map(join_with) {
            done.remove(at);
            waiting.push(joined);
        } else {
            done.push(node);
        }
    }
    done
}
