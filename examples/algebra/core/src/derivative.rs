//! Differentiation.

use crate::nodes::{Expr, Logarithm, Node, Power, Product, Sum, Symbol};
use crate::numbers::{Number, integer};
use crate::simplify::{logarithm, power, product, sum};
use overload_runtime::{register, singledispatch};
use std::rc::Rc;

/// The derivative of a simplified expression. With no fallback, `audit` finds a kind of node that
/// lacks its rule.
#[singledispatch]
pub fn derivative(node: &Rc<dyn Expr>, by: &str) -> Node;

#[register(derivative)]
fn of_number(_: &dyn Number, _: &str) -> Node {
    integer(0)
}

#[register(derivative, when = symbol.0 == by)]
fn of_the_variable(symbol: &Symbol, by: &str) -> Node {
    integer(1)
}

#[register(derivative)]
fn of_another_symbol(_: &Symbol, _: &str) -> Node {
    integer(0)
}

#[register(derivative)]
fn of_sum(Sum(terms): &Sum, by: &str) -> Node {
    sum(terms.iter().map(|term| derivative(term, by)))
}

#[register(derivative)]
fn of_product(Product(factors): &Product, by: &str) -> Node {
    sum((0..factors.len()).map(|at| {
        let mut factors = factors.clone();
        factors[at] = derivative(&factors[at], by);
        product(factors)
    }))
}

#[register(derivative)]
fn of_power(Power { base, exponent }: &Power, by: &str) -> Node {
    let whole = power(base.clone(), exponent.clone());
    let lowered = power(base.clone(), sum([exponent.clone(), integer(-1)]));
    sum([
        product([exponent.clone(), lowered, derivative(base, by)]),
        product([whole, logarithm(base.clone()), derivative(exponent, by)]),
    ])
}

#[register(derivative)]
fn of_logarithm(Logarithm(inner): &Logarithm, by: &str) -> Node {
    product([derivative(inner, by), power(inner.clone(), integer(-1))])
}
