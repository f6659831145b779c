//! A type parameter that stands only inside other types, or in the result.

use crate::shapes::*;
use overload_runtime::{multidispatch, next_method, singledispatch, try_call};
use std::fmt::{Debug, Write};
use std::marker::PhantomData;
use std::str::FromStr;

// This file does not import `register`, which the glob must not make a fault.
#[singledispatch(sealed)]
mod inside {
    use super::*;

    pub fn total<T: Copy + Into<u32>>(items: &[T]) -> u32 {
        items.iter().map(|&item| item.into()).sum()
    }

    #[register(total, when = !bytes.is_empty())]
    fn of_bytes(bytes: &[u8]) -> u32 {
        100 + next_method!()
    }

    #[register(total, T = [bool, char])]
    fn count<T>(items: &[T]) -> u32 {
        items.len() as u32
    }

    pub fn into_bytes<T>(_items: Vec<T>) -> Option<Vec<u8>> {
        None
    }

    #[register(into_bytes)]
    fn already_bytes(bytes: Vec<u8>) -> Option<Vec<u8>> {
        Some(bytes)
    }

    pub fn name<T>(_: PhantomData<T>) -> &'static str;

    #[register(name)]
    fn flag(_: PhantomData<bool>) -> &'static str {
        "flag"
    }

    pub fn size(_label: &str, #[dispatch] items: &Vec<impl Copy>) -> usize {
        items.len()
    }

    #[register(size)]
    fn wide(_: &str, items: &[u16]) -> usize {
        2 * items.len()
    }

    pub fn visit<T: Default>(visitor: &mut dyn FnMut(T)) {
        visitor(T::default());
    }

    #[register(visit)]
    fn visit_byte(visitor: &mut dyn FnMut(u8)) {
        visitor(1);
    }

    pub fn find<T: PartialEq>(items: &[T], wanted: &T) -> Option<usize> {
        items.iter().position(|item| item == wanted)
    }

    #[register(find)]
    fn find_last_byte(items: &[u8], wanted: &u8) -> Option<usize> {
        items.iter().rposition(|item| item == wanted)
    }
}

#[test]
fn a_method_names_the_class_inside_the_declared_type() {
    assert_eq!([inside::total(&[1_u8, 2]), inside::total::<u8>(&[])], [103, 0]);
    assert_eq!([inside::total(&[1_u16, 2]), inside::total(&['a', 'b'])], [3, 2]);
    assert_eq!(inside::into_bytes(vec![1_u8]), Some(vec![1]));
    assert_eq!(inside::into_bytes(vec![1_i8]), None);
    assert_eq!(inside::name(PhantomData::<bool>), "flag");
    assert_eq!(panic_of(|| inside::name(PhantomData::<u8>)), "no method of `name` takes (u8)");
    assert_eq!([inside::size("", &vec![0_u16]), inside::size("", &vec![0_u8])], [2, 1]);
    assert_eq!([inside::find(&[1_u8, 1], &1), inside::find(&[1_i8, 1], &1)], [Some(1), Some(0)]);

    let mut seen = Vec::new();
    inside::visit(&mut |byte: u8| seen.push(u16::from(byte)));
    inside::visit(&mut |number: u16| seen.push(number));
    assert_eq!(seen, [1, 0]);
}

#[singledispatch(sealed)]
mod in_result {
    use super::*;

    pub fn parse<T: FromStr>(text: &str) -> Result<T, T::Err> {
        text.parse()
    }

    #[register(parse, when = text.starts_with("0x"))]
    fn hexadecimal(text: &str) -> Result<u8, std::num::ParseIntError> {
        u8::from_str_radix(&text[2..], 16)
    }

    #[register(parse)]
    fn flag(text: &str) -> Result<bool, std::str::ParseBoolError> {
        Ok(text == "yes" || next_method!().is_ok_and(|flag| flag))
    }

    #[register(parse, around, when = text.starts_with(' '))]
    fn trimmed<Parsed: FromStr>(text: &str) -> Result<Parsed, Parsed::Err> {
        next_method!(text.trim())
    }

    pub async fn make<T>() -> T;

    #[register(make)]
    async fn seven() -> u8 {
        7
    }

    #[register(make)]
    async fn nothing() {}

    #[register(make, before)]
    async fn pause() {
        tokio::task::yield_now().await;
    }
}

#[tokio::test]
async fn the_result_alone_chooses() {
    use in_result::{make, parse};
    assert_eq!([parse::<u8>("0x10"), parse(" 0x11"), parse("10")], [Ok(16), Ok(17), Ok(10)]);
    assert_eq!([parse("yes"), parse(" true"), parse("no")], [Ok(true), Ok(true), Ok(false)]);
    assert!(parse::<u16>("0x10").is_err());
    assert_eq!((make::<u8>().await, make::<()>().await), (7, ()));
    assert!(try_call!(make::<char>()).await.is_err());
}

#[multidispatch(sealed)]
mod several {
    use super::*;

    pub fn export<T>(_shape: &Shape) -> Option<T> {
        None
    }

    #[register(export)]
    fn radius(circle: &Circle) -> Option<u32> {
        Some(circle.0)
    }

    pub fn convert<From, To>(_value: From) -> Option<To> {
        None
    }

    #[register(convert)]
    fn widen(byte: u8) -> Option<char> {
        Some(byte.into())
    }

    pub fn pair<A: Debug, B: Debug>(first: &[A], second: &[B]) -> String {
        format!("{first:?}{second:?}")
    }

    #[register(pair, symmetric)]
    fn with_units<Other: Debug>(units: &[()], _others: &[Other]) -> String {
        format!("{}:{}", units.len(), next_method!())
    }
}

#[test]
fn nested_parameters_choose_together_with_others() {
    use several::{convert, export, pair};
    assert_eq!([export::<u32>(&CIRCLE), export(&SQUARE)], [Some(1), None]);
    assert_eq!(export::<u8>(&CIRCLE), None);
    assert_eq!([convert(b'a'), convert(97_u16)], [Some('a'), None]);
    assert_eq!(
        [pair(&[()], &[1]), pair(&[1], &[()]), pair(&[1], &[2])],
        ["1:[()][1]", "1:[1][()]", "[1][2]"]
    );
}

#[multidispatch(sealed)]
mod passing {
    use super::*;

    #[overload_runtime::class]
    pub enum Result {
        Passed(u8),
    }

    type List<Item> = Vec<Item>;

    pub fn first<Item>(_shape: &Shape, _items: Vec<Item>) -> Option<Item> {
        None
    }

    #[register(first)]
    fn of_circle<Any>(_: &Circle, mut items: List<Any>) -> Option<Any> {
        items.pop()
    }

    #[register(first)]
    fn of_square<Any>(_: &Square, _: Vec<Any>) -> ! {
        panic!()
    }

    #[singledispatch]
    pub fn report<W: Write>(_result: &Result, _out: Box<W>) {}

    #[register(report)]
    fn passed(mark: &u8, mut out: Box<dyn Write + '_>) {
        write!(out, "{mark}").unwrap();
    }

    pub fn count<T>(items: &[T]) -> usize {
        items.len()
    }

    #[register(count, when = items.is_empty())]
    fn none<T>(items: &[T]) -> usize {
        9 + next_method!()
    }
}

#[test]
fn without_a_class_a_type_parameter_passes_through_and_may_borrow() {
    let mut local = String::new();
    passing::report(&passing::Result::Passed(4), Box::new(&mut local));
    assert_eq!(passing::first(&CIRCLE, vec![local.as_str()]), Some("4"));
    assert_eq!([passing::count(&[&local]), passing::count(&[&local][..0])], [1, 9]);
}
