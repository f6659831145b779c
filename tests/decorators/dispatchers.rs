//! An arrow and `#[inject]` above a dispatcher: its methods keep the signature that is written.

use crate::support::{block_on, pause, sendable};
use overload_runtime::{
    Call, decorator, multidispatch, next_method, register, singledispatch, wraps,
};
use std::{any::Any, error::Error, num::ParseIntError, rc::Rc};

/// Gives the result together with what the body has noted.
#[decorator(injects = &mut Vec<&'static str>)]
fn with_notes<S, A, R>(call: Call<S, A, R>) -> (R, String) {
    let mut notes = Vec::new();
    let result = call.proceed_with(&mut notes);
    (result, notes.join(" "))
}

#[wraps(with_notes -> (u16, String))]
#[singledispatch]
fn status(_error: &(dyn Error + 'static), #[inject] notes: &mut Vec<&'static str>) -> u16 {
    notes.push("fallback");
    500
}

#[register(status, when = error.to_string().contains("empty"))]
fn empty_number(error: &ParseIntError, notes: &mut Vec<&'static str>) -> u16 {
    notes.push("empty");
    next_method!() + 4
}

#[register(status)]
fn bad_number(_: &ParseIntError, notes: &mut Vec<&'static str>) -> u16 {
    notes.push("number");
    400
}

#[test]
fn on_errors() {
    let of = |text: &str| status(&text.parse::<u8>().unwrap_err());
    assert_eq!(of("x"), (400, "number".into()));
    assert_eq!(of(""), (404, "empty number".into()));
    assert_eq!(status(&std::fmt::Error), (500, "fallback".into()));
}

#[wraps(with_notes -> (u8, String))]
#[multidispatch]
fn product(#[inject] notes: &mut Vec<&'static str>, a: Rc<dyn Any>, b: Rc<dyn Any>) -> u8;

#[register(product, symmetric)]
fn masked(notes: &mut Vec<&'static str>, number: Rc<u8>, flag: &bool) -> u8 {
    notes.push("masked");
    *number * u8::from(*flag)
}

#[test]
fn on_shared_pointers_and_without_a_fallback() {
    let number = Rc::new(7_u8);
    assert_eq!(product(Rc::new(true), number.clone()), (7, "masked".into()));
    assert_eq!(Rc::strong_count(&number), 1);
}

#[wraps(with_notes -> (T, String))]
#[singledispatch]
fn doubled<T: Any>(value: T, #[inject] _notes: &mut Vec<&'static str>) -> T {
    value
}

#[register(doubled)]
fn doubled_number(value: u8, notes: &mut Vec<&'static str>) -> u8 {
    notes.push("number");
    value * 2
}

#[test]
fn on_a_generic_parameter() {
    assert_eq!((doubled(4_u8), doubled('x')), ((8, "number".into()), ('x', String::new())));
}

struct Meter(usize);

impl Meter {
    #[wraps(with_notes -> (usize, String))]
    #[singledispatch]
    async fn width(&self, _: &(dyn Any + Sync), #[inject] _: &mut Vec<&'static str>) -> usize {
        self.0
    }

    #[register(Meter::width)]
    async fn width_of_text(&self, text: &String, notes: &mut Vec<&'static str>) -> usize {
        pause().await;
        notes.push("text");
        text.len() + next_method!().await
    }
}

#[test]
fn on_an_async_method() {
    assert_eq!(block_on(sendable(Meter(1).width(&String::from("ab")))), (3, "text".into()));
    assert_eq!(block_on(Meter(1).width(&0)), (1, String::new()));
}
