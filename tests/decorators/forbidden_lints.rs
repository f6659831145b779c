//! Generated code neither trips nor allows a lint that its user forbids.
#![forbid(dead_code, deprecated, non_camel_case_types, non_upper_case_globals)]
#![forbid(unreachable_code, unused_mut, unused_variables)]

use crate::support::{block_on, plain, twice};
use overload_runtime::{Call, decorator, wraps};
use std::fmt::Write;
use std::panic::catch_unwind;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

#[test]
fn on_async_functions() {
    #[decorator]
    async fn counted<S, A>(call: Call<S, A, u8>) -> u8 {
        call.proceed().await + 1
    }
    #[wraps(plain, counted, twice)]
    async fn length(text: &str) -> u8 {
        text.len() as u8
    }
    #[wraps(plain, plain)]
    async fn fail() -> ! {
        panic!("as it should")
    }
    assert_eq!(block_on(length("ab")), 3);
    assert!(catch_unwind(|| block_on(fail())).is_err());
}

#[test]
fn on_decorators_with_a_static_or_a_closure() {
    #[decorator]
    fn numbered<S, A>(call: Call<S, A, u8>) -> u8 {
        static CALLS: AtomicU8 = AtomicU8::new(10);
        call.proceed() + CALLS.fetch_add(1, Relaxed)
    }
    #[decorator]
    fn unless<S, A>(call: Call<S, A, u8>, known: Option<u8>) -> u8 {
        known.unwrap_or_else(|| call.proceed())
    }
    #[wraps(numbered, unless(None))]
    fn one() -> u8 {
        1
    }
    assert_eq!([one(), one()], [11, 12]);
}

#[test]
fn on_patterns_and_injected_parameters() {
    type Pair = (u8, u8);
    #[decorator(injects = &mut String)]
    fn into_text<S, A, T>(call: Call<S, A, ()>, _tag: T) -> String {
        let mut text = String::new();
        call.proceed_with(&mut text);
        text
    }
    // The closure only seems to read `a` and `b`.
    #[wraps(into_text(|a: u8, b: u8| a + b) -> String)]
    fn print((a, _): Pair, [b]: [u8; 1], #[inject] mut output: impl Write) {
        write!(output, "{a}{b}").unwrap();
    }
    assert_eq!(print((1, 2), [3]), "13");
}

#[test]
fn on_outer_parameters() {
    #[decorator]
    fn plus<S, A>(call: Call<S, A, u8>, make: impl FnOnce(u8) -> u8) -> u8 {
        make(call.proceed())
    }
    // The second closure only seems to read `a`.
    #[wraps(plus(move |n| n + a + b), plain, plus(|a| a + 1))]
    async fn sum(#[outer] a: u8, #[outer] (mut b, _c): (u8, u8), #[outer] _: u8) -> u8 {
        1
    }
    assert_eq!(block_on(sum(2, (3, 0), 0)), 7);
}
