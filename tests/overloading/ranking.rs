//! Overloads that overlap, and the order in which `call!` takes them.

use overload_runtime::{call, overload};
use std::fmt::{Debug, Display};
use std::ops::Deref;
use std::rc::Rc;

#[overload]
mod open_ended {
    pub fn kind(_: impl Into<String>) -> &'static str {
        "text"
    }
    pub fn kind(_: i64) -> &'static str {
        "number"
    }
    pub fn kind(_: impl Iterator<Item = u8>) -> &'static str {
        "bytes"
    }
    pub fn kind(_: impl Fn(u8) -> u8) -> &'static str {
        "function"
    }
}

#[test]
fn the_plain_call_works_where_one_generic_overload_fits() {
    use open_ended::kind;
    let kinds = [kind("a"), kind(1), kind(0..2), kind(u8::reverse_bits)];
    assert_eq!(kinds, ["text", "number", "bytes", "function"]);
    let step = |byte: u8| byte + 1;
    let kinds = [call!(kind('a')), call!(kind(1)), call!(kind(step)), call!(kind(|it| it.pow(2)))];
    assert_eq!(kinds, ["text", "number", "function", "function"]);
}

#[overload]
fn rank<T: Debug>(_value: T) -> u8 {
    4
}
#[overload(rank)]
fn rank<T>(_value: Vec<T>) -> u16 {
    2
}
#[overload(rank)]
fn rank(_value: Vec<u8>) -> u32 {
    1
}
#[overload(rank)]
fn rank(_value: &str) -> u64 {
    3
}
#[overload(rank)]
fn rank<A: Debug, B: Debug>(_left: A, _right: B) -> char {
    'c'
}
#[overload(rank)]
fn rank<A: Debug>(_left: A, _right: bool) -> char {
    'b'
}
#[overload(rank)]
fn rank(_left: &str, _right: bool) -> char {
    'a'
}

#[test]
fn concrete_goes_before_partly_generic_then_coerced_then_bare() {
    assert_eq!(call!(rank(vec![1_u8])), 1_u32);
    assert_eq!(call!(rank(vec!['a'])), 2_u16);
    assert_eq!(call!(rank(&Rc::new(String::new()))), 3_u64);
    assert_eq!(call!(rank('a')), 4_u8);
    assert_eq!(call!(rank(value = &String::new())), 3_u64);
}

#[test]
fn fewer_bare_generics_go_first() {
    assert_eq!([call!(rank("", true)), call!(rank(1, true)), call!(rank(1, 1))], ['a', 'b', 'c']);
    assert_eq!(call!(rank(right = true, left = &String::new())), 'a');
}

#[test]
fn generic_code_gets_what_its_bounds_prove() {
    fn through<T: Debug>(value: T) -> u8 {
        call!(rank(value))
    }
    assert_eq!(through(vec![1_u8]), 4);
}

struct Printer;

#[overload]
impl Printer {
    #[overload(precedence = -2)]
    fn print<T>(&self, _value: T) -> String {
        "?".to_owned()
    }
    fn print(&self, value: impl Debug) -> String {
        format!("{value:?}")
    }
    #[overload(precedence = 3)]
    fn print(&self, value: impl Display) -> String {
        format!("{value}")
    }
}

#[test]
fn precedence_settles_a_tier() {
    let printed =
        [call!(Printer.print("a")), call!(Printer.print([1])), call!(Printer.print(Printer))];
    assert_eq!(printed, ["a", "[1]", "?"]);
}

#[overload]
#[must_use]
fn width(_value: u8, #[default] _pad: u8) -> u8 {
    8
}
#[overload(width)]
fn width(_value: i32, #[default] _pad: u8) -> u8 {
    32
}
#[overload(width)]
async fn width(_value: usize, #[default] _pad: u8) -> u8 {
    64
}

#[tokio::test]
async fn a_number_without_a_suffix_is_left_to_inference() {
    assert_eq!(
        [call!(width(1)), call!(width(1, pad = 1_u8)), call!(width(1 + 1, 0_u8))],
        [32_u8; 3]
    );
    let (small, position) = (1, 0);
    let widths = [call!(width(small)), call!(width(position)).await];
    assert_eq!((widths[position], [small, 0_u8].len()), (8, 2));
}

trait Named {}
struct Name(String);
impl Named for Name {}
impl Deref for Name {
    type Target = str;
    fn deref(&self) -> &str {
        &self.0
    }
}

#[overload]
mod disjoint {
    pub(super) fn take(_: &str) -> &'static str {
        "str"
    }
    pub(super) fn take(_: &impl super::Named) -> &'static str {
        "named"
    }

    pub fn view(_: &[u8]) -> &'static str {
        "shared"
    }
    pub fn view(_: &mut [u8]) -> &'static str {
        "exclusive"
    }
    pub fn view(_: &dyn std::fmt::Debug) -> &'static str {
        "object"
    }
}

#[test]
fn the_macro_reaches_the_overload_that_the_plain_call_does() {
    use disjoint::{take, view};
    let name = Name(String::new());
    assert_eq!(
        [take(&name), call!(take(&name)), call!(take(&Box::<str>::from("")))],
        ["named", "named", "str"]
    );
    let mut bytes = vec![1];
    assert_eq!([view(&bytes), call!(view(&bytes))], ["shared"; 2]);
    assert_eq!([view(&mut bytes), call!(view(&mut bytes))], ["exclusive"; 2]);
    assert_eq!(call!(view(&'a')), "object");
}

struct Stack<T>(Vec<T>);

#[overload]
impl<T: Clone> Stack<T> {
    fn push(&mut self, item: T) {
        self.0.push(item);
    }
    fn push(&mut self, items: &[T]) {
        self.0.extend_from_slice(items);
    }
    fn push(&mut self, item: Option<T>) {
        self.0.extend(item);
    }
}

#[test]
fn the_generics_of_a_block_may_overlap_too() {
    let mut stack = Stack(vec![1_u8]);
    stack.push(2);
    stack.push(&[3]);
    call!(stack.push(Some(4)));
    call!(stack.push(&vec![5]));
    assert_eq!(stack.0, [1, 2, 3, 4, 5]);
}

#[test]
fn a_number_without_a_suffix_reaches_the_generic_that_takes_its_default_type() {
    trait Signed {}
    impl Signed for i32 {}
    impl Signed for f64 {}

    #[overload]
    fn kind(number: impl Signed) -> &'static str {
        let _ = number;
        "signed"
    }
    #[overload(kind)]
    fn kind(number: u64) -> String {
        format!("count {number}")
    }
    #[overload(kind)]
    fn kind(number: f32) -> String {
        format!("short {number}")
    }
    let reached = [kind(1), call!(kind(1)), call!(kind(number = 2 * 3)), call!(kind(-0.5))];
    assert_eq!(reached, ["signed"; 4]);
    assert_eq!(call!(kind(1_u64)), "count 1");

    #[overload]
    fn show(value: impl std::fmt::Debug) -> String {
        format!("{value:?}")
    }
    #[overload(show)]
    fn show(value: u64) -> String {
        format!("{value} in all")
    }
    assert_eq!(call!(show(1)), "1 in all");
}

#[test]
fn the_lifetimes_of_an_overload_that_loses_play_no_part() {
    #[overload]
    fn keep(_: &str) -> &'static str {
        "copied"
    }
    #[overload(keep)]
    fn keep(_: impl Debug + 'static) -> &'static str {
        "kept"
    }
    let text = String::new();
    assert_eq!(call!(keep(&text)), "copied");
}
