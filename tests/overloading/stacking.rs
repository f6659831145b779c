//! `#[overload]` beside other attributes.

use overload_runtime::{Call, call, decorator, overload, register, singledispatch, wraps};
use std::any::Any;
use std::cell::RefCell;
use std::fmt::Debug;
use std::ops::Mul;

thread_local!(static LOG: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) });

#[decorator]
fn logged<S, A: Debug, R>(call: Call<S, A, R>) -> R {
    LOG.with_borrow_mut(|log| log.push(format!("{}{:?}", call.info().name(), call.args())));
    call.proceed()
}

#[decorator]
fn documented<S, A>(call: Call<S, A, String>) -> String {
    call.info().doc().to_owned()
}

#[wraps(logged)]
#[overload]
fn scale(value: u8, #[default(value)] factor: u8) -> u8 {
    value * factor
}

#[overload(scale)]
#[wraps(logged)]
fn scale(text: &str, #[default(text.len())] times: usize) -> String {
    text.repeat(times)
}

#[wraps(logged)]
#[overload(scale)]
async fn scale(letter: char) -> char {
    letter
}

#[overload(scale)]
fn scale(flag: bool) -> bool {
    flag
}

/// The docs.
#[overload(scale)]
#[wraps(documented)]
fn scale((): ()) -> String {
    String::new()
}

#[tokio::test]
async fn wraps_above_or_below_covers_that_overload_and_sees_its_defaults() {
    assert_eq!(scale(3), 9);
    assert_eq!(call!(scale(times = 1, text = "ab")), "ab");
    assert_eq!(scale("ab"), "abab");
    assert_eq!(scale('c').await, 'c');
    assert!(scale(true));
    assert_eq!(
        LOG.take(),
        ["scale(3, 3)", r#"scale("ab", 1)"#, r#"scale("ab", 2)"#, "scale('c',)"]
    );
}

#[test]
fn a_decorator_reads_the_overloads_docs() {
    assert_eq!(scale(()), "The docs.");
}

struct Counter(u8);

#[overload]
impl Counter {
    #[wraps(logged)]
    fn new(#[default(1)] start: u8) -> Self {
        Self(start)
    }

    #[wraps(logged)]
    fn add(&mut self, step: u8) -> u8 {
        self.0 += step;
        self.0
    }
    fn add(&mut self, flag: bool) -> u8 {
        self.add(u8::from(flag))
    }

    #[wraps(logged)]
    fn get(&self, offset: u8) -> u8 {
        self.0 + offset
    }

    #[singledispatch]
    fn holds(&self, _value: &dyn Any) -> bool {
        false
    }

    #[register(Counter::holds)]
    fn holds_byte(&self, value: &u8) -> bool {
        self.0 == *value
    }
}

#[test]
fn members_of_a_block_can_be_wrapped_or_dispatch() {
    let mut counter = Counter::new();
    assert_eq!((counter.add(true), call!(counter.add(step = 2))), (2, 4));
    assert_eq!(call!(counter.get(offset = 1)), 5);
    assert_eq!(LOG.take(), ["new(1,)", "add(1,)", "add(2,)", "get(1,)"]);
    assert!(counter.holds(&4_u8) && !counter.holds(&'4'));
}

struct Above;
struct Below;

#[wraps(logged)]
#[overload]
impl Above {
    fn get(&self, value: u8, #[default(1)] step: u8) -> u8 {
        value + step
    }
    fn get(&self, value: char) -> char {
        value
    }
}

#[overload]
#[wraps(logged)]
impl Below {
    fn get(&self, value: u8, #[default(1)] step: u8) -> u8 {
        value + step
    }
    fn get(&self, value: char) -> char {
        value
    }
}

#[overload]
#[wraps(logged)]
impl Mul for Below {
    fn mul(self, factor: u8) -> u8 {
        factor
    }
    fn mul(self, text: &str) -> usize {
        text.len()
    }
}

#[test]
fn wraps_on_the_block_covers_each_overload_once_in_either_order() {
    assert_eq!((Above.get(1), Above.get('a')), (2, 'a'));
    assert_eq!(LOG.take(), ["get(1, 1)", "get('a',)"]);
    assert_eq!((Below.get(1), call!(Below.get(value = 'a'))), (2, 'a'));
    assert_eq!(LOG.take(), ["get(1, 1)", "get('a',)"]);
    assert_eq!((Below * 2, Below * &String::from("a")), (2, 1));
    assert_eq!(LOG.take(), ["mul(2,)", r#"mul("a",)"#]);
}

#[overload]
#[tokio::main(flavor = "current_thread")]
async fn blocking(value: u8, #[default(1)] step: u8) -> u8 {
    std::future::ready(value + step).await
}

#[tokio::main(flavor = "current_thread")]
#[overload(blocking)]
async fn blocking(value: char) -> char {
    std::future::ready(value).await
}

#[tracing::instrument]
#[overload(blocking)]
fn blocking(above: bool) -> bool {
    above
}

#[overload(blocking)]
#[tracing::instrument]
fn blocking(below: &str) -> usize {
    below.len()
}

#[test]
fn attributes_of_other_crates_work_above_and_below() {
    assert_eq!((blocking(1), blocking('a'), blocking(true), blocking("ab")), (2, 'a', true, 2));
}

#[test]
fn the_order_of_overload_and_dispatch_attributes_is_free() {
    #[singledispatch]
    fn weight(_: &dyn Any) -> u8 {
        0
    }

    #[overload]
    #[register(weight)]
    fn of_byte(byte: &u8) -> u8 {
        *byte
    }

    struct Scale;

    #[singledispatch]
    #[overload]
    impl Scale {
        #[singledispatch]
        fn weigh(&self, value: &dyn Any) -> u8 {
            weight(value)
        }
        fn tare(&self, grams: u8) -> u8 {
            grams
        }
        fn tare(&self, is_full: bool) -> u8 {
            is_full.into()
        }
    }

    assert_eq!([Scale.weigh(&4_u8), of_byte(&5), Scale.tare(6), Scale.tare(true)], [4, 5, 6, 1]);
}
