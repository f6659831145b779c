//! A decorator's arguments are evaluated in the order written, whichever of them read parameters.

use crate::support::{block_on, events, note};
use overload_runtime::{Call, decorator, wraps};
use std::fmt::Display;

fn noted<T: Display>(value: T) -> T {
    note(&value);
    value
}

#[decorator]
fn three<S, A, R, X, Y, Z>(call: Call<S, A, R>, _x: X, _y: Y, last: Z) -> R {
    drop(last);
    call.proceed()
}

#[test]
fn beside_a_parameter_that_is_copied_or_moved() {
    #[wraps(three(noted("first"), noted(number), noted("last")))]
    fn copied(number: u8) {}
    #[wraps(three(noted("first"), noted(text.len()), last = noted("last")))]
    async fn moved(text: String) {}

    copied(2);
    assert_eq!(events(), ["first", "2", "last"]);
    block_on(moved("abc".into()));
    assert_eq!(events(), ["first", "3", "last"]);
}

#[test]
fn earlier_arguments_still_coerce_and_infer() {
    #[decorator]
    fn typed<S, A, R>(
        call: Call<S, A, R>,
        shown: Vec<Box<dyn Display>>,
        buffer: &mut String,
        measure: impl Fn(&str) -> usize,
        length: usize,
    ) -> R {
        buffer.extend(shown.iter().map(ToString::to_string));
        note(measure(buffer) + length);
        call.proceed()
    }
    #[wraps(typed(
        vec![Box::new(noted(1)), Box::new(noted("b"))],
        &mut noted(String::from("c")),
        |buffer| buffer.len(),
        noted(text.len()),
    ))]
    fn moved(text: String) {}

    moved("four".into());
    assert_eq!(events(), ["1", "b", "c", "4", "7"]);
}

#[test]
fn the_owner_of_a_decorator_comes_first() {
    struct Meter;
    impl Meter {
        fn new() -> Self {
            note("owner");
            Self
        }
        #[decorator]
        fn charge<S, A, R>(&mut self, call: Call<S, A, R>, _cost: usize) -> R {
            call.proceed()
        }
    }
    #[wraps(Meter::new().charge(noted(text.len())))]
    fn send(text: String) {}

    send("ab".into());
    assert_eq!(events(), ["owner", "2"]);
}
