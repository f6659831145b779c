//! `symmetric`.

use crate::kind_of;
use overload_runtime::DispatchErrorKind::Ambiguous;
use overload_runtime::{add_method, dispatcher, multidispatch, next_method, register, try_call};
use std::any::Any;

fn show(value: &dyn Any) -> String {
    let byte = value.downcast_ref().map(u8::to_string);
    byte.or(value.downcast_ref().map(char::to_string)).unwrap()
}

#[test]
fn the_arguments_change_places_around_the_others() {
    #[multidispatch]
    fn repeat(a: &dyn Any, between: &str, b: &dyn Any) -> String;
    #[register(repeat, symmetric)]
    fn repeat_text(text: &str, between: &str, count: &usize) -> String {
        vec![text; *count].join(between)
    }
    assert_eq!([repeat(&"a", "-", &2_usize), repeat(&2_usize, "+", &"b")], ["a-a", "b+b"]);
    assert_eq!(dispatcher!(repeat).methods().len(), 2);
}

#[test]
fn where_both_orders_fit_the_written_one_runs() {
    #[multidispatch]
    fn first(_: &dyn Any, _: &dyn Any) -> String;
    add_method!(first, symmetric, |a: &u8, _: &dyn Any| a.to_string());
    add_method!(first, symmetric, |a: &char, _: &char| a.to_string());
    assert_eq!([first(&1_u8, &2_u8), first(&(), &2_u8), first(&'a', &'b')], ["1", "2", "a"]);
    assert_eq!(dispatcher!(first).audit(), []);
}

#[test]
fn a_guard_is_asked_for_each_order() {
    #[multidispatch]
    fn gap(_: &dyn Any, _: &dyn Any) -> Option<u8> {
        None
    }
    add_method!(gap, symmetric, when = a > b, |a: &u8, b: &u8| Some(a - b));
    let gaps = [(5_u8, 2_u8), (2, 5), (2, 2)].map(|(a, b)| gap(&a, &b));
    assert_eq!(gaps, [Some(3), Some(3), None]);
}

#[test]
fn the_swapped_order_is_a_method_like_any_other() {
    #[multidispatch]
    fn mix(_: &dyn Any, _: &dyn Any) -> &'static str;
    add_method!(mix, symmetric, |_: &u8, _: &dyn Any| "byte");
    add_method!(mix, |_: &char, _: &dyn Any| "letter");
    assert_eq!(kind_of(try_call!(mix(&'x', &1_u8))), Ambiguous);
    add_method!(mix, |_: &char, _: &u8| "both");
    assert_eq!([mix(&'x', &1_u8), mix(&1_u8, &'x')], ["both", "byte"]);
}

#[test]
fn next_method_goes_on_in_the_order_of_the_caller() {
    #[multidispatch]
    fn pair(a: &dyn Any, b: &dyn Any) -> String {
        show(a) + &show(b)
    }
    #[register(pair, symmetric)]
    fn byte(byte: &u8, other: &dyn Any) -> String {
        format!("{} {}", next_method!(), next_method!(&(byte + 1), other))
    }
    assert_eq!([pair(&1_u8, &'x'), pair(&'x', &1_u8)], ["1x 2x", "x1 x2"]);
    assert_eq!([pair(&1_u8, &5_u8), byte(&1, &'x')], ["15 25", "1x 2x"]);
}

#[test]
fn a_method_beside_the_primary_one_runs_once() {
    #[multidispatch]
    fn meet(a: &dyn Any, b: &dyn Any, log: &mut String) {
        *log += &(show(a) + &show(b));
    }
    #[register(meet, symmetric, before)]
    fn greet(byte: &u8, _: &dyn Any, log: &mut String) {
        *log += &byte.to_string();
    }
    #[register(meet, symmetric, after, when = *byte == 0)]
    fn part(byte: &u8, _: &dyn Any, log: &mut String) {
        log.push('.');
    }
    #[register(meet, symmetric, around)]
    fn bracket(_: &char, _: &u8, log: &mut String) {
        log.push('[');
        next_method!();
        log.push(']');
    }
    let log_of = |(a, b): (&dyn Any, &dyn Any)| {
        let mut log = String::new();
        meet(a, b, &mut log);
        log
    };
    let pairs: [(&dyn Any, &dyn Any); 4] =
        [(&1_u8, &'x'), (&'x', &1_u8), (&1_u8, &0_u8), (&0_u8, &0_u8)];
    assert_eq!(pairs.map(log_of), ["[11x]", "[1x1]", "110.", "000."]);
}

#[tokio::test]
async fn unique_owned_and_awaited_arguments_change_places_too() {
    #[multidispatch]
    fn pour(a: &mut dyn Any, b: &mut dyn Any);
    #[register(pour, symmetric, T = [u8, char])]
    fn into_text<T: ToString>(text: &mut String, item: &T) {
        *text += &item.to_string();
    }
    #[multidispatch]
    async fn push(a: Box<dyn Any>, b: Box<dyn Any>) -> String;
    #[register(push, symmetric)]
    async fn push_letter(mut text: String, letter: Box<char>) -> String {
        text.push(*letter);
        text
    }
    let mut text = String::new();
    pour(&mut text, &mut 1_u8);
    pour(&mut 'x', &mut text);
    assert_eq!(push(Box::new('!'), Box::new(text)).await, "1x!");
}

#[test]
fn a_result_may_borrow_from_either() {
    #[multidispatch]
    fn text<'a>(a: &'a dyn Any, b: &'a dyn Any) -> &'a str;
    #[register(text, symmetric)]
    fn of_text<'a>(text: &'a str, (): &'a ()) -> &'a str {
        text
    }
    assert_eq!(text(&(), &String::from("a")), "a");
}
