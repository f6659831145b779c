//! Generated code neither raises nor allows a lint that its user forbids.
#![forbid(dead_code, deprecated, non_snake_case, unreachable_code, unused_imports, unused_macros)]
#![forbid(unused_variables, clippy::used_underscore_binding)]

use overload_runtime::{call, overload};
use std::fmt::Display;

#[overload(dyn)]
fn indent(text: &str, #[default(1)] depth: usize, #[default] _tabs: bool) -> String {
    " ".repeat(depth) + text
}
#[overload(indent)]
async fn indent(depth: usize) -> String {
    " ".repeat(depth)
}
#[overload(indent)]
fn indent(letter: char) -> impl Display {
    letter
}

struct Meter;

#[overload]
impl Meter {
    fn total(&self, first: u8, #[default(1)] second: u8) -> u8 {
        first + second
    }
    fn total(&self, first: &str, #[variadic] others: &[&str]) -> usize {
        first.len() + others.len()
    }
}

#[overload]
trait Counter {
    fn count(&self, number: usize) -> usize;
    fn count(&self, text: &str, #[variadic] more: &[usize]) -> usize {
        self.count(text.len() + more.len())
    }
}

#[overload]
impl Counter for Meter {
    fn count(&self, number: usize) -> usize {
        number
    }
}

#[tokio::test]
async fn calls_compile_where_lints_are_forbidden() {
    assert_eq!([call!(indent("a", depth = 2)), indent(1).await], ["  a", " "]);
    assert_eq!(call!(indent('a')).to_string(), "a");
    assert_eq!(Meter.total(1), 2);
    assert_eq!([call!(Meter.total("a", "b")), call!(Meter.count("a", 7))], [2, 2]);
}
