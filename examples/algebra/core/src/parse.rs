//! From text to a tree, as it is written.

use crate::nodes::{Logarithm, Node, Power, Product, Sum, Symbol};
use crate::numbers::integer;
use overload_runtime::{register, singledispatch};
use std::rc::Rc;

/// The node for `name(argument)`. A crate adds a function by a method whose guard knows the name.
#[singledispatch]
pub fn function(#[dispatch] _argument: Node, _name: &str) -> Option<Node> {
    None
}

#[register(function, when = name == "ln")]
fn ln(argument: Node, name: &str) -> Option<Node> {
    Some(Rc::new(Logarithm(argument)))
}

pub fn parse(text: &str) -> Result<Node, String> {
    let mut parser = Parser { rest: text.trim(), depth: 0 };
    let node = parser.sum()?;
    if parser.rest.is_empty() { Ok(node) } else { Err(parser.expected("an operator")) }
}

/// Every operation on a tree recurses, so its depth is bounded here.
const DEEPEST: usize = 64;

struct Parser<'a> {
    rest: &'a str,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn sum(&mut self) -> Result<Node, String> {
        let mut terms = vec![self.product()?];
        // A minus is left for the term, as its sign.
        while self.take('+') || self.rest.starts_with('-') {
            terms.push(self.product()?);
        }
        Ok(if terms.len() == 1 { terms.remove(0) } else { Rc::new(Sum(terms)) })
    }

    fn product(&mut self) -> Result<Node, String> {
        let mut factors = vec![self.factor()?];
        loop {
            if self.take('*') {
                factors.push(self.factor()?);
            } else if self.take('/') {
                factors.push(Rc::new(Power { base: self.factor()?, exponent: integer(-1) }));
            } else if factors.len() == 1 {
                return Ok(factors.remove(0));
            } else {
                return Ok(Rc::new(Product(factors)));
            }
        }
    }

    fn factor(&mut self) -> Result<Node, String> {
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err(format!("the expression is nested more than {DEEPEST} deep"));
        }
        let node: Node = if self.take('-') {
            Rc::new(Product(vec![integer(-1), self.factor()?]))
        } else {
            let base = self.atom()?;
            if self.take('^') { Rc::new(Power { base, exponent: self.factor()? }) } else { base }
        };
        self.depth -= 1;
        Ok(node)
    }

    fn atom(&mut self) -> Result<Node, String> {
        if self.take('(') {
            let inner = self.sum()?;
            return if self.take(')') { Ok(inner) } else { Err(self.expected("`)`")) };
        }
        if let Some(digits) = self.take_all(|it| it.is_ascii_digit() || it == '.') {
            let number = digits.parse().map(integer);
            let number = number.or_else(|_| digits.parse::<f64>().map(|it| Rc::new(it) as Node));
            return number.map_err(|_| format!("`{digits}` is not a number"));
        }
        match self.take_all(char::is_alphabetic) {
            Some(name) if self.rest.starts_with('(') => {
                function(self.atom()?, name).ok_or(format!("there is no function `{name}`"))
            }
            Some(name) => Ok(Rc::new(Symbol(name.into()))),
            None => Err(self.expected("a number, a name or `(`")),
        }
    }

    fn take(&mut self, mark: char) -> bool {
        self.rest.strip_prefix(mark).map(|rest| self.rest = rest.trim_start()).is_some()
    }

    fn take_all(&mut self, belongs: fn(char) -> bool) -> Option<&'a str> {
        let length = self.rest.find(|it| !belongs(it)).unwrap_or(self.rest.len());
        let (word, rest) = self.rest.split_at(length);
        self.rest = rest.trim_start();
        (length > 0).then_some(word)
    }

    fn expected(&self, what: &str) -> String {
        match self.rest {
            "" => format!("expected {what} at the end"),
            rest => format!("expected {what} at `{rest}`"),
        }
    }
}
