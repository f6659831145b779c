//! Several guards on the same classes, which a call asks in an order that was planned ahead.

use crate::kind_of;
use overload_runtime::{
    DispatchErrorKind, add_method, multidispatch, register, singledispatch, try_call,
};
use std::any::Any;
use std::cell::RefCell;

type Log = RefCell<Vec<u32>>;

/// Notes that the guard `number` was asked. It holds if that bit of `bits` is set.
fn ask(log: &Log, number: u32, bits: u32) -> bool {
    log.borrow_mut().push(number);
    bits >> number & 1 == 1
}

fn logged<R>(call: impl FnOnce(&Log) -> R) -> (R, Vec<u32>) {
    let log = Log::default();
    (call(&log), log.take())
}

#[test]
fn the_first_that_holds_by_precedence_ends_the_questions() {
    #[singledispatch]
    fn ordered(_bits: &dyn Any, _log: &Log) -> u32 {
        9
    }
    for (number, precedence) in [(1, 0), (2, -1), (0, 1)] {
        add_method!(
            ordered,
            precedence = precedence,
            when = ask(log, number, *bits),
            move |bits: &u32, log: &Log| number
        );
    }
    assert_eq!(logged(|log| ordered(&0b111_u32, log)), (0, vec![0]));
    assert_eq!(logged(|log| ordered(&0b110_u32, log)), (1, vec![0, 1]));
    assert_eq!(logged(|log| ordered(&0b000_u32, log)), (9, vec![0, 1, 2]));
}

#[test]
fn a_later_guard_of_a_higher_precedence_still_wins() {
    #[multidispatch]
    fn crossed(a: &dyn Any, b: &dyn Any, log: &Log) -> &'static str;
    #[register(crossed, when = ask(log, 0, *bits))]
    fn a_first(bits: &u32, _: &dyn Any, log: &Log) -> &'static str {
        "first"
    }
    #[register(crossed, precedence = -1, when = ask(log, 1, *bits))]
    fn b_narrow(_: &dyn Any, bits: &u32, log: &Log) -> &'static str {
        "narrow"
    }
    #[register(crossed, T = [u32, u64], precedence = 1, when = ask(log, 2, bits.to_le_bytes()[0].into()))]
    fn c_listed<T>(_: &dyn Any, bits: &T, log: &Log) -> &'static str {
        "listed"
    }
    let call = |bits: u32| crossed(&bits, &bits, &Log::default());
    assert_eq!(
        [call(0b001), call(0b101), call(0b111), call(0b110)],
        ["first", "listed", "first", "narrow"]
    );
}

#[test]
fn hundreds_of_one_rank_are_each_asked_once_and_tie_if_two_hold() {
    #[singledispatch]
    fn divisor(value: &dyn Any, log: &Log) -> u32;
    for number in 200..400 {
        add_method!(
            divisor,
            when = ask(log, 0, u32::from(value.is_multiple_of(number))),
            move |value: &u32, log: &Log| number
        );
    }
    for prime in [211_u32, 397, 211] {
        assert_eq!(logged(|log| divisor(&prime, log)), (prime, vec![0; 200]));
    }
    let log = Log::default();
    assert_eq!(kind_of(try_call!(divisor(&(211_u32 * 397), &log))), DispatchErrorKind::Ambiguous);
    assert_eq!(kind_of(try_call!(divisor(&1_u32, &log))), DispatchErrorKind::NoMatch);
}

#[test]
fn a_swapped_guard_leaves_owned_arguments_in_their_places() {
    #[multidispatch]
    fn joined(_a: Box<dyn Any>, _b: Box<dyn Any>) -> String {
        "neither".into()
    }
    #[register(joined, symmetric, when = number == 0)]
    fn zero(text: String, number: u8) -> String {
        format!("zero {text}{number}")
    }
    #[register(joined, when = number == 1)]
    fn one(number: u8, text: String) -> String {
        format!("one {number}{text}")
    }
    let call = |number: u8| joined(Box::new(number), Box::new(String::from("x")));
    assert_eq!([call(0), call(1), call(2)], ["zero x0", "one 1x", "neither"]);
}
