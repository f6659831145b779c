//! `#[primary]`: a function gains defaults and overloads, and its callers see no change.
#![allow(unknown_lints, mismatched_lifetime_syntaxes)]

use overload_runtime::{call, overload};
use std::borrow::Cow;
use std::cell::{Ref, RefCell};
use std::fmt::{self, Write};
use std::slice::Iter;

struct Other;

#[overload]
#[primary]
fn trimmed(text: Cow<str>, #[default(' ')] fill: char) -> Cow<str> {
    if text.contains(fill) { text.trim_matches(fill).to_owned().into() } else { text }
}
#[overload(trimmed)]
fn trimmed(_: Other) -> u8 {
    0
}

#[overload]
#[primary]
fn write_twice(out: &mut dyn Write, text: fmt::Arguments) -> fmt::Result {
    write!(out, "{text}{text}")
}
#[overload(write_twice)]
fn write_twice(_: Other, _: Other) {}

#[test]
fn lifetimes_may_hide_in_parameters_and_results() {
    let as_value: fn(Cow<str>) -> Cow<str> = trimmed;
    assert_eq!([as_value(" a".into()), call!(trimmed("-a".into(), fill = '-'))], ["a", "a"]);
    assert_eq!(call!(trimmed(Other)), 0);
    let mut out = String::new();
    write_twice(&mut out, format_args!("a")).unwrap();
    call!(write_twice(&mut out, format_args!("{}", 1))).unwrap();
    call!(write_twice(Other, Other));
    assert_eq!(out, "aa11");
}

#[overload]
mod qualified {
    use super::Other;

    pub(super) fn double(_: Other) -> u32 {
        0
    }
    #[primary]
    pub const fn double(value: u32, #[default(1)] times: u32) -> u32 {
        value << times
    }

    #[primary]
    pub extern "C" fn negated(value: i32) -> i32 {
        -value
    }
    pub fn negated(value: bool) -> bool {
        !value
    }
}

#[test]
fn const_and_extern_stay() {
    const EIGHT: u32 = qualified::double(4);
    assert_eq!([EIGHT, call!(qualified::double(1, 3)), call!(qualified::double(Other))], [8, 8, 0]);
    let pointer: extern "C" fn(i32) -> i32 = qualified::negated;
    assert_eq!((pointer(1), call!(qualified::negated(true))), (-1, false));
}

struct Shelf<'a, T>(RefCell<&'a str>, Vec<T>);

#[overload]
impl<'a, T: Clone> Shelf<'a, T> {
    #[primary]
    const fn new(label: &'a str) -> Self {
        Self(RefCell::new(label), Vec::new())
    }
    fn new(items: Vec<T>) -> Self {
        Self(RefCell::new(""), items)
    }

    #[primary]
    fn items(&self, skip: usize) -> Iter<T> {
        self.1[skip..].iter()
    }
    fn items(&self, _: Other) -> usize {
        self.1.len()
    }

    #[primary]
    fn labels(&self, count: usize) -> impl Iterator<Item = Ref<&'a str>> {
        (0..count).map(|_| self.0.borrow())
    }
    fn labels(&self, _: Other) {}

    #[primary]
    async fn mapped<U>(&self, step: impl Fn(&T) -> U) -> Vec<U> {
        self.1.iter().map(step).collect()
    }
    fn mapped(self, _: Other) -> Vec<T> {
        self.1
    }
}

#[tokio::test]
async fn methods_keep_their_signatures() {
    let empty: Shelf<u8> = const { Shelf::new("a") };
    assert_eq!([empty.labels(2).count(), call!(empty.labels(3)).count()], [2, 3]);
    call!(empty.labels(Other));
    let shelf = call!(Shelf::new(vec![1_u8, 2]));
    assert_eq!(
        [shelf.items(1).len(), call!(shelf.items(0)).len(), call!(shelf.items(Other))],
        [1, 2, 2]
    );
    assert_eq!(shelf.mapped::<u32>(|item| item.count_ones()).await, [1, 1]);
    assert_eq!(call!(shelf.mapped(Other)), [1, 2]);
}

#[overload]
#[primary]
fn leaked<T>(_label: &str, value: T) -> &mut T {
    Box::leak(Box::new(value))
}
#[overload(leaked)]
fn leaked<T>(_label: &u8, value: T) -> Option<&T> {
    Some(Box::leak(Box::new(value)))
}

#[test]
fn a_result_implies_the_bounds_that_it_needs() {
    assert_eq!([*leaked("", 1), *call!(leaked("", 2)), *call!(leaked(&0, 3)).unwrap()], [1, 2, 3]);
}

macro_rules! with_qualifiers {
    ($($name:ident [$($qualifier:tt)*])*) => {$(
        #[overload]
        $($qualifier)* fn $name(#[default(1)] value: u8) -> u8 {
            value
        }
    )*};
}

#[test]
#[deny(dead_code)]
fn a_used_function_from_a_macro_raises_no_dead_code_for_its_entry_points() {
    with_qualifiers!(constant [const] foreign [extern "C"] unchecked [const unsafe]);
    // SAFETY: it asks for nothing.
    assert_eq!([constant(), foreign(), unsafe { unchecked() }], [1; 3]);
}
