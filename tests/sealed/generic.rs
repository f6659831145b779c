//! Choosing by what a type parameter is.

use crate::shapes::*;
use overload_runtime::{DispatchErrorKind, multidispatch, register, singledispatch, try_call};
use std::any::Any;
use std::borrow::Cow;
use std::fmt::{Debug, Write};

#[singledispatch(sealed)]
mod single {
    use super::*;

    #[singledispatch]
    pub fn into_text<T: ToString>(value: T) -> String {
        value.to_string()
    }

    #[register(into_text)]
    fn already_text(text: String) -> String {
        text
    }

    #[register(into_text)]
    fn literal(text: &str) -> String {
        text.to_uppercase()
    }

    #[singledispatch]
    pub fn show(value: &impl Debug, out: &mut impl Write) {
        write!(out, "{value:?} ").unwrap();
    }

    #[register(show, N = [f32, f64])]
    fn show_float<N: Copy + Into<f64>, W: Write>(value: &N, out: &mut W) {
        write!(out, "{:.2} ", (*value).into()).unwrap();
    }

    #[singledispatch]
    pub fn pick<'a, T: Any + Clone>(
        _wanted: &T,
        among: &'a [T],
        _seen: &mut Vec<T>,
    ) -> Option<Cow<'a, T>> {
        among.first().map(Cow::Borrowed)
    }

    #[register(pick)]
    fn pick_byte<'a>(wanted: &u8, among: &'a [u8], seen: &mut Vec<u8>) -> Option<Cow<'a, u8>> {
        seen.push(*wanted);
        among.iter().find(|byte| *byte == wanted).map(Cow::Borrowed)
    }

    #[singledispatch]
    pub fn last<I: Iterator + 'static>(items: &mut I) -> Option<I::Item> {
        items.last()
    }

    #[register(last)]
    fn last_of_range(range: &mut std::ops::Range<u64>) -> Option<u64> {
        range.next_back()
    }

    pub fn width<T, const SCALE: usize>(value: &T) -> usize;

    #[register(width, N = [1, 2])]
    fn of_array<const N: usize, const SCALE: usize>(_: &[u8; N]) -> usize {
        N * SCALE
    }
}

#[test]
fn a_value_is_handed_over_as_it_is() {
    fn from_generic_code<T: ToString + 'static>(value: T) -> String {
        single::into_text(value)
    }
    let text = String::from("kept");
    let address = text.as_ptr();
    let same = from_generic_code(text);
    assert_eq!(same.as_ptr(), address);
    assert_eq!([from_generic_code(7), from_generic_code("loud")], ["7", "LOUD"]);
}

#[test]
fn other_type_parameters_pass_through() {
    let mut out = String::new();
    single::show(&0.5_f32, &mut &mut out);
    single::show(&Some(0.5), &mut out);
    assert_eq!(out, "0.50 Some(0.5) ");
    assert_eq!(single::width::<_, 10>(&[0_u8; 2]), 20);
}

#[test]
fn a_class_stands_wherever_the_declaration_names_the_parameter() {
    let mut seen = Vec::new();
    assert_eq!(single::pick(&2_u8, &[1, 2], &mut seen), Some(Cow::Borrowed(&2)));
    assert_eq!(single::pick(&'b', &['a', 'b'], &mut Vec::new()), Some(Cow::Borrowed(&'a')));
    assert_eq!(seen, [2]);
    assert_eq!(single::last(&mut (0..u64::MAX)), Some(u64::MAX - 1));
    assert_eq!(single::last(&mut "ab".chars()), Some('b'));
}

#[test]
fn a_type_without_a_method_fails_at_the_call() {
    let message = panic_of(|| single::width::<_, 1>(&'x'));
    assert_eq!(message, "no method of `width` takes (char)");
}

#[multidispatch(sealed)]
mod several {
    use super::*;

    #[multidispatch]
    pub fn times<A: Any, B: Any + Debug>(a: &A, b: &B) -> String;

    #[register(times, symmetric)]
    fn repeat(text: &&'static str, count: &usize) -> String {
        text.repeat(*count)
    }

    #[register(times)]
    fn unit<B: Debug>(_: &(), b: &B) -> String {
        format!("{b:?}")
    }

    #[register(times, when = *a == 0)]
    fn zero(a: &u8, _: &dyn Any) -> String {
        "0".into()
    }

    #[register(times)]
    fn integers(_: &i32, _: &i32) -> String {
        "i32".into()
    }

    #[register(times)]
    fn the_same_integers(_: &core::ffi::c_int, _: &i32) -> String {
        "c_int".into()
    }

    #[multidispatch]
    pub fn scale<T: Any>(_shape: &Shape, _factor: T) -> u32 {
        0
    }

    #[register(scale)]
    fn whole_number(circle: &Circle, factor: u32) -> u32 {
        circle.0 * factor
    }
}

#[test]
fn several_parameters_choose_together() {
    use several::{scale, times};
    assert_eq!([times(&"ab", &2_usize), times(&2_usize, &"ab")], ["abab"; 2]);
    assert_eq!([times(&(), &'x'), times(&0_u8, &'x')], ["'x'", "0"]);
    assert_eq!(try_call!(times(&1_u8, &'x')).unwrap_err().kind(), DispatchErrorKind::NoMatch);
    assert_eq!([scale(&CIRCLE, 3_u32), scale(&CIRCLE, 3.0), scale(&SQUARE, 3_u32)], [3, 0, 0]);
}

#[test]
fn two_names_of_one_type_tie() {
    let error = try_call!(several::times(&1, &1)).unwrap_err();
    assert_eq!(error.kind(), DispatchErrorKind::Ambiguous);
}

#[singledispatch(sealed)]
mod lending {
    use super::*;

    pub struct Token(pub u8);

    #[singledispatch]
    pub fn consume<T>(_value: T, _log: &mut Vec<String>)
    where
        T: Send,
    {
    }

    #[register(consume, before, when = token.0 > 0)]
    fn look(token: &Token, log: &mut Vec<String>) {
        log.push(token.0.to_string());
    }

    #[register(consume, before)]
    fn read(text: &str, log: &mut Vec<String>) {
        log.push(text.into());
    }

    #[register(consume, before)]
    fn count(_: &dyn std::any::Any, log: &mut Vec<String>) {
        log.push(".".into());
    }
}

#[test]
fn a_before_method_may_borrow_a_value_that_cannot_be_cloned() {
    let mut log = Vec::new();
    lending::consume(lending::Token(1), &mut log);
    lending::consume(lending::Token(0), &mut log);
    lending::consume("a", &mut log);
    assert_eq!(log.concat(), "1..a.");
}
