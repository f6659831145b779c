//! The guards of primary methods under `around` methods.

use crate::{kind_of, panic_message};
use overload_runtime::DispatchErrorKind::{Ambiguous, NoMatch, Unconvertible};
use overload_runtime::{
    Call, DispatchError, add_method, converts, decorator, dispatcher, next_method, register,
    singledispatch, try_call, wraps,
};
use std::any::Any;
use std::cell::Cell;

#[test]
fn a_guard_sees_a_change_however_it_was_made() {
    struct Cart<'a>(&'a mut u32);

    #[decorator]
    fn doubles<R>(mut call: Call<(), (&u16, Cart<'_>, u32, &Cell<u32>), R>) -> R {
        call.args_mut().2 *= 2;
        call.proceed()
    }

    #[singledispatch]
    fn price(_: &dyn Any, _: Cart<'_>, _: u32, _: &Cell<u32>) -> &'static str {
        "full"
    }
    #[register(price, when = *cart.0 + count + bonus.get() > 3)]
    fn many(_: &dyn Any, cart: Cart<'_>, count: u32, bonus: &Cell<u32>) -> &'static str {
        "reduced"
    }
    #[register(price, around)]
    fn through_a_field(_: &u8, cart: Cart<'_>, _: u32, _: &Cell<u32>) -> &'static str {
        *cart.0 += 5;
        next_method!()
    }
    #[register(price, around)]
    #[wraps(doubles)]
    fn through_a_decorator(_: &u16, _: Cart<'_>, _: u32, _: &Cell<u32>) -> &'static str {
        next_method!()
    }
    #[register(price, around)]
    fn through_a_cell(_: &u32, _: Cart<'_>, _: u32, bonus: &Cell<u32>) -> &'static str {
        bonus.set(5);
        next_method!()
    }

    let items: [&dyn Any; 4] = [&0_u8, &0_u16, &0_u32, &0_u64];
    let prices = items.map(|item| price(item, Cart(&mut 0), 2, &Cell::new(0)));
    assert_eq!(prices, ["reduced", "reduced", "reduced", "full"]);
}

fn counts(asked: &Cell<u8>) -> bool {
    asked.set(asked.get() + 1);
    true
}

#[test]
fn a_guard_is_asked_once_whether_the_around_method_runs_or_declines() {
    #[singledispatch]
    fn note(_: &dyn Any, _: &Cell<u8>, log: &mut String);
    #[register(note, when = counts(asked) && log.len() < 9)]
    fn short(_: &u8, asked: &Cell<u8>, log: &mut String) {
        log.push('p');
    }
    #[register(note, around, when = *number > 0)]
    fn positive(number: &u8, _: &Cell<u8>, log: &mut String) {
        log.push('r');
        next_method!();
    }

    for (number, expected) in [(1_u8, "rp"), (0, "p")] {
        let asked = Cell::new(0);
        let mut log = String::new();
        note(&number, &asked, &mut log);
        assert_eq!((log.as_str(), asked.get()), (expected, 1));
    }
}

#[test]
fn try_call_returns_a_gap_or_a_tie_before_an_around_method_runs() {
    #[singledispatch]
    fn sign(_: &dyn Any, runs: &mut u8) -> char;
    add_method!(sign, when = *n >= 1, |n: &i8, _: &mut u8| '+');
    add_method!(sign, when = *n >= 9, |n: &i8, _: &mut u8| '!');
    add_method!(sign, around, |_: &dyn Any, runs: &mut u8| {
        *runs += 1;
        next_method!()
    });

    let mut runs = 0;
    assert_eq!([0_i8, 9].map(|n| kind_of(try_call!(sign(&n, &mut runs)))), [NoMatch, Ambiguous]);
    assert_eq!(runs, 0);
    assert_eq!(try_call!(sign(&1_i8, &mut runs)), Ok('+'));
    let message = panic_message(|| sign(&0_i8, &mut runs));
    assert!(message.starts_with("no method of `sign` takes (i8)"), "{message}");
}

#[test]
fn a_guard_on_a_converted_value_sees_the_change_too() {
    struct Grams(u32);
    struct Kilos(u32);
    converts!(Kilos => Grams, |kilos| Grams(kilos.0 * 1000));

    #[singledispatch(convert)]
    fn fits(_: &dyn Any, _: &mut u32) -> bool;
    add_method!(fits, |_: &Grams, _: &mut u32| false);
    add_method!(fits, when = load.0 <= *room, |load: &Grams, room: &mut u32| true);
    add_method!(fits, around, |_: &Grams, room: &mut u32| {
        *room -= 500;
        next_method!()
    });

    assert_eq!([2400, 2500].map(|mut room| fits(&Kilos(2), &mut room)), [false, true]);
}

#[test]
fn an_around_method_that_borrows_a_value_cannot_give_it_away() {
    #[singledispatch]
    fn length<T>(_value: T) -> usize {
        0
    }
    #[register(length)]
    fn of_list(list: Vec<u8>) -> usize {
        list.len()
    }
    #[register(length, around, when = list.len() != 1)]
    fn unless_empty(list: &Vec<u8>) -> usize {
        if list.is_empty() { 9 } else { next_method!() }
    }

    let found: Vec<_> = dispatcher!(length).audit().iter().map(DispatchError::kind).collect();
    assert_eq!(found, [Unconvertible]);
    assert_eq!([length(Vec::<u8>::new()), length(vec![0_u8])], [9, 1]);
    let message = panic_message(|| length(vec![0_u8; 2]));
    assert!(message.contains("has only a reference, and this one takes ownership"), "{message}");
}
