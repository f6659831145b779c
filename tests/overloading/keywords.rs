//! Keyword arguments, and the expressions that `call!` takes.

use overload_runtime::{call, overload};
use std::any::Any;
use std::fmt::Display;

#[overload]
fn area(width: f64, height: f64) -> f64 {
    width * height
}

#[overload(area)]
fn area(radius: f64) -> f64 {
    3.0 * radius * radius
}

#[overload(area)]
fn area(width: u32, height: u32) -> u32 {
    width * height
}

#[overload(area)]
fn area(name: &str, height: f64, #[default("m")] unit: &str) -> String {
    format!("{name} {height}{unit}")
}

#[overload(area)]
fn area(name: &str, width: u32, depth: u32, height: f64) -> String {
    format!("{name} {width} {depth} {height}")
}

#[test]
fn names_choose_among_overloads() {
    assert_eq!(call!(area(radius = 1.0)), 3.0);
    assert_eq!(call!(area(unit = "km", height = 1.0, name = "a")), "a 1km");
}

#[test]
fn types_choose_where_the_names_leave_several() {
    assert_eq!(call!(area(height = 2.0, width = 3.0)), 6.0);
    assert_eq!(call!(area(height = 2, width = 3)), 6);
    assert_eq!(call!(area(3, height = 2)), 6);
    assert_eq!(call!(area(&String::from("a"), height = 2.0)), "a 2m");
}

#[test]
fn an_overload_that_would_lack_an_argument_is_no_candidate() {
    assert_eq!(call!(area("a", height = 2.0)), "a 2m");
    assert_eq!(call!(area("a", 1, 2, height = 3.0)), "a 1 2 3");
}

#[overload]
fn three(a: u8, b: u8, r#type: u8) -> [u8; 3] {
    [a, b, r#type]
}

#[test]
fn arguments_are_evaluated_once_in_the_order_written() {
    let mut count = 0;
    let mut next = || {
        count += 1;
        count
    };
    assert_eq!(call!(three(next(), r#type = next(), b = next())), [1, 3, 2]);
}

struct Log(Vec<String>);

#[overload]
impl Log {
    fn note(&mut self, value: &dyn Display, #[default(Box::new(()))] extra: Box<dyn Any>) {
        self.0.push(format!("{value} {}", extra.is::<String>()));
    }

    fn with(mut self, line: &str, #[default(1)] times: usize) -> Self {
        self.0.push(line.repeat(times));
        self
    }

    fn line(&self, #[default] position: usize) -> Result<&String, usize> {
        self.0.get(position).ok_or(position)
    }

    fn longest<K: Ord>(&self, key: impl Fn(&str) -> K) -> Option<&String> {
        self.0.iter().max_by_key(|line| key(line))
    }
}

#[overload]
fn append(out: &mut String, value: &dyn Display, step: impl Fn(&str) -> String) {
    *out += &step(&value.to_string());
}

#[test]
fn arguments_are_coerced_as_in_a_plain_call() {
    let mut log = Log(Vec::new());
    log.note(&1);
    call!(log.note(&2, Box::new(String::new())));
    call!(log.note(extra = Box::new(String::new()), value = &3));
    call!(log.note(&4, extra = Box::new(0)));
    assert_eq!(log.0, ["1 false", "2 true", "3 true", "4 false"]);
    assert_eq!(call!(log.with(line = &Box::<str>::from("a"))).0[4], "a");
}

#[test]
fn keywords_reborrow_and_infer_closures() {
    let out = &mut String::new();
    call!(append(out, step = |text| text.repeat(2), value = &1));
    call!(append(out = out, value = &'a', step = |text| text.to_uppercase()));
    assert_eq!(out, "11A");
    let log = Log(vec!["aa".into(), "b".into()]);
    assert_eq!(call!(log.longest(key = |line| line.len())).unwrap(), "aa");
}

#[test]
fn in_a_chain_each_call_with_keywords_is_reached() {
    let log = call!(Log(Vec::new()).with("a").with("b", times = 2).with(line = "c"));
    assert_eq!(log.0, ["a", "bb", "c"]);
    assert_eq!(call!(log.line(position = 1).unwrap().len()), 2);
}

#[test]
fn in_a_chain_without_keywords_the_last_call_is_reached() -> Result<(), usize> {
    let logs = [call!(Log(Vec::new()).with("a").with("b", 3))];
    assert_eq!(call!(logs.first().unwrap().line(1)?), "bbb");
    assert_eq!(call!(three(1, 2, 3)[1]), 2);
    Ok(())
}

#[test]
fn an_argument_can_leave_the_calling_function() {
    fn parse(text: &str) -> Option<f64> {
        Some(call!(area(radius = text.parse().ok()?)))
    }
    assert_eq!((parse("1"), parse("x")), (Some(3.0), None));
}

#[test]
fn a_macro_can_assemble_the_call() {
    macro_rules! invoke {
        ($function:path, $first:expr $(, $key:ident: $value:expr)*) => {
            call!($function($first $(, $key = $value)*))
        };
    }
    assert_eq!(invoke!(three, 1 + 1, r#type: 3, b: 4), [2, 4, 3]);
    assert_eq!(invoke!(self::area, 1.0), 3.0);
}
