//! Expression trees, and how they are written.

use overload_runtime::class;
use std::any::Any;
use std::fmt::{self, Display, Formatter};
use std::rc::Rc;

pub type Node = Rc<dyn Expr>;

#[class]
pub trait Expr: Any {
    fn text(&self) -> String;

    fn binding(&self) -> Binding {
        Binding::Atom
    }
}

/// How tightly an expression holds together, which decides on its parentheses.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

impl dyn Expr {
    pub fn get<T: Expr>(&self) -> Option<&T> {
        (self as &dyn Any).downcast_ref()
    }

    /// Simplified expressions are sorted, so equal ones read the same.
    pub fn equals(&self, other: &dyn Expr) -> bool {
        self.text() == other.text()
    }

    fn text_within(&self, least: Binding) -> String {
        if self.binding() < least { format!("({self})") } else { self.text() }
    }
}

impl Display for dyn Expr {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        formatter.pad(&self.text())
    }
}

pub struct Symbol(pub String);
pub struct Sum(pub Vec<Node>);
pub struct Product(pub Vec<Node>);
pub struct Logarithm(pub Node);

pub struct Power {
    pub base: Node,
    pub exponent: Node,
}

#[class]
impl Expr for Symbol {
    fn text(&self) -> String {
        self.0.clone()
    }
}

#[class]
impl Expr for Sum {
    fn text(&self) -> String {
        let terms: Vec<_> = self.0.iter().map(|term| term.text_within(Binding::Product)).collect();
        terms.join(" + ").replace("+ -", "- ")
    }

    fn binding(&self) -> Binding {
        Binding::Sum
    }
}

#[class]
impl Expr for Product {
    fn text(&self) -> String {
        let factors: Vec<_> = self.0.iter().map(|it| it.text_within(Binding::Product)).collect();
        let text = factors.join("*");
        text.strip_prefix("-1*").map_or(text.clone(), |rest| format!("-{rest}"))
    }

    fn binding(&self) -> Binding {
        Binding::Product
    }
}

#[class]
impl Expr for Power {
    fn text(&self) -> String {
        [&self.base, &self.exponent].map(|part| part.text_within(Binding::Atom)).join("^")
    }

    fn binding(&self) -> Binding {
        Binding::Power
    }
}

#[class]
impl Expr for Logarithm {
    fn text(&self) -> String {
        format!("ln({})", self.0)
    }
}
