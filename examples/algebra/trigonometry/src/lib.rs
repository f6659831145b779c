//! Adds the sine and the cosine to `algebra-core`, which does not know of this crate.

use algebra_core::derivative::derivative;
use algebra_core::nodes::{Expr, Node, Power};
use algebra_core::numbers::integer;
use algebra_core::parse::function;
use algebra_core::simplify::{join_terms, product, simplify};
use overload_runtime::{class, register};
use std::rc::Rc;

pub struct Sine(pub Node);
pub struct Cosine(pub Node);

#[class]
impl Expr for Sine {
    fn text(&self) -> String {
        format!("sin({})", self.0)
    }
}

#[class]
impl Expr for Cosine {
    fn text(&self) -> String {
        format!("cos({})", self.0)
    }
}

#[register(function, when = name == "sin")]
fn sin(angle: Node, name: &str) -> Option<Node> {
    Some(Rc::new(Sine(angle)))
}

#[register(function, when = name == "cos")]
fn cos(angle: Node, name: &str) -> Option<Node> {
    Some(Rc::new(Cosine(angle)))
}

#[register(simplify)]
fn simplify_sine(Sine(angle): &Sine) -> Node {
    let angle = simplify(angle);
    if angle.get() == Some(&0_i64) { angle } else { Rc::new(Sine(angle)) }
}

#[register(simplify)]
fn simplify_cosine(Cosine(angle): &Cosine) -> Node {
    let angle = simplify(angle);
    if angle.get() == Some(&0_i64) { integer(1) } else { Rc::new(Cosine(angle)) }
}

#[register(derivative)]
fn of_sine(Sine(angle): &Sine, by: &str) -> Node {
    product([Rc::new(Cosine(angle.clone())), derivative(angle, by)])
}

#[register(derivative)]
fn of_cosine(Cosine(angle): &Cosine, by: &str) -> Node {
    product([integer(-1), Rc::new(Sine(angle.clone())), derivative(angle, by)])
}

/// A new rule for nodes of the core. Where its guard is false, the core's rules go on as before.
#[register(join_terms, symmetric, when = matches!(
    (squared(a), squared(b)), (Some(Sine(x)), Some(Cosine(y))) if x.equals(&**y)
))]
fn pythagoras(a: &Power, b: &Power) -> Option<Node> {
    Some(integer(1))
}

fn squared<T: Expr>(power: &Power) -> Option<&T> {
    power.base.get().filter(|_| power.exponent.get() == Some(&2_i64))
}
