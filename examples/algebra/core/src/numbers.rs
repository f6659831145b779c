//! A numeric tower: integers, ratios and floats.
//!
//! Each operation has methods only for numbers of one kind. Promotion lifts a mixed pair to the
//! narrowest of them, and also a pair whose exact result would overflow, since its guard is false.

use crate::nodes::{Binding, Expr, Node};
use overload_runtime::{class, converts, multidispatch, register};
use std::rc::Rc;

#[class]
pub trait Number: Expr {
    fn value(&self) -> f64;
}

converts!(i64 => Ratio, |whole| Ratio(*whole, 1));
converts!(Ratio => f64, Ratio::value);

pub fn integer(value: i64) -> Node {
    Rc::new(value)
}

#[multidispatch(promote)]
pub fn plus(a: &dyn Number, b: &dyn Number) -> Node;

#[register(plus, when = a.checked_add(*b).is_some())]
fn plus_integers(a: &i64, b: &i64) -> Node {
    integer(a + b)
}

#[register(plus, when = a.plus(b).is_some())]
fn plus_ratios(a: &Ratio, b: &Ratio) -> Node {
    a.plus(b).expect("the guard has tried it")
}

#[register(plus)]
fn plus_floats(a: &f64, b: &f64) -> Node {
    Rc::new(a + b)
}

#[multidispatch(promote)]
pub fn times(a: &dyn Number, b: &dyn Number) -> Node;

#[register(times, when = a.times(b).is_some())]
fn times_ratios(a: &Ratio, b: &Ratio) -> Node {
    a.times(b).expect("the guard has tried it")
}

#[register(times)]
fn times_floats(a: &f64, b: &f64) -> Node {
    Rc::new(a * b)
}

#[multidispatch(promote)]
pub fn raised(base: &dyn Number, exponent: &dyn Number) -> Node;

#[register(raised, when = base.raised(*exponent).is_some())]
fn raised_exactly(base: &Ratio, exponent: &i64) -> Node {
    base.raised(*exponent).expect("the guard has tried it")
}

#[register(raised)]
fn raised_floats(base: &f64, exponent: &f64) -> Node {
    Rc::new(base.powf(*exponent))
}

/// A numerator, and a positive denominator. Its operations give `None` where they cannot be exact.
pub struct Ratio(i64, i64);

impl Ratio {
    fn plus(&self, other: &Self) -> Option<Node> {
        let [a, b, c, d] = [self.0, self.1, other.0, other.1].map(i128::from);
        reduced(a * d + c * b, b * d)
    }

    fn times(&self, other: &Self) -> Option<Node> {
        let [a, b, c, d] = [self.0, self.1, other.0, other.1].map(i128::from);
        reduced(a * c, b * d)
    }

    fn raised(&self, exponent: i64) -> Option<Node> {
        let count = exponent.unsigned_abs().try_into().ok()?;
        let (a, b) = (self.0.checked_pow(count)?.into(), self.1.checked_pow(count)?.into());
        if exponent < 0 { reduced(b, a) } else { reduced(a, b) }
    }
}

fn reduced(numerator: i128, denominator: i128) -> Option<Node> {
    let (mut divisor, mut rest) = (numerator.abs(), denominator.abs());
    while rest != 0 {
        (divisor, rest) = (rest, divisor % rest);
    }
    let lowest = |part: i128| part.checked_div(divisor * denominator.signum())?.try_into().ok();
    Some(match (lowest(numerator)?, lowest(denominator)?) {
        (whole, 1) => integer(whole),
        (numerator, denominator) => Rc::new(Ratio(numerator, denominator)),
    })
}

#[class]
impl Expr for i64 {
    fn text(&self) -> String {
        self.to_string()
    }

    fn binding(&self) -> Binding {
        self.value().binding()
    }
}

#[class]
impl Expr for Ratio {
    fn text(&self) -> String {
        format!("{}/{}", self.0, self.1)
    }

    fn binding(&self) -> Binding {
        Binding::Product
    }
}

#[class]
impl Expr for f64 {
    fn text(&self) -> String {
        format!("{self:?}")
    }

    fn binding(&self) -> Binding {
        if *self < 0.0 { Binding::Product } else { Binding::Atom }
    }
}

#[class]
impl Number for i64 {
    fn value(&self) -> f64 {
        *self as f64
    }
}

#[class]
impl Number for Ratio {
    fn value(&self) -> f64 {
        self.0.value() / self.1.value()
    }
}

#[class]
impl Number for f64 {
    fn value(&self) -> f64 {
        *self
    }
}
