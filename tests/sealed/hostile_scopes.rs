//! Sealed dispatchers among forbidden lints, and beside a trait that captures method calls.
#![forbid(
    dead_code,
    long_running_const_eval,
    non_camel_case_types,
    non_snake_case,
    non_upper_case_globals,
    unreachable_code,
    unused_assignments,
    unused_mut,
    unused_unsafe,
    unused_variables
)]

use crate::shapes::{CIRCLE, Circle, POINT, SQUARE, Shape, Square, panic_of};
use overload_runtime::{multidispatch, next_method, register};
use std::convert::Infallible;

/// A method that takes `self` by value goes before an inherent one that takes `&self`.
macro_rules! captor {
    ($($name:ident)*) => {
        #[expect(clippy::wrong_self_convention, reason = "the names are the runtime's")]
        trait Captor: Sized {
            $(fn $name(self) -> u8 { 0 })*
        }
        impl<T> Captor for T {}

        #[test]
        fn the_trait_captures_method_calls() {
            $(assert_eq!(Some(()).$name(), 0);)*
        }
    };
}
captor!(cell entry fails finish has_method into_error is_open_to is_some offer raise record tie);

struct Board;

#[multidispatch(sealed)]
impl Board {
    #[multidispatch]
    fn meet(_: &mut Shape, _: &mut Shape, _: u32) -> u32 {
        0
    }

    #[register(Self::meet, symmetric, when = circle.0 > limit)]
    fn large(circle: &mut Circle, _: &mut Shape, limit: u32) -> u32 {
        circle.0 += 1;
        next_method!() + circle.0
    }

    #[register(Self::meet, symmetric, when = [1].iter().any(|limit| *limit == 0))]
    fn unreached(_: &mut Shape, _: &mut Shape, limit: u32) -> u32 {
        next_method!()
    }

    #[register(Self::meet)]
    fn squares(first: &mut Square, second: &Square, _: u32) -> u32 {
        for _ in 0..second.0 {
            next_method!();
        }
        7
    }

    #[register(Self::meet, after)]
    fn grow(square: &mut Square, _: &Shape, _: u32) {
        square.0 += 1;
    }

    #[register(Self::meet, around)]
    fn plus_one(_: &mut Shape, _: &mut Shape, _: u32) -> u32 {
        next_method!() + 1
    }

    #[multidispatch]
    fn stop<T>(_: &mut T) -> !;

    #[register(Self::stop)]
    fn stop_at_circle(_: &mut Circle) -> ! {
        panic!("stopped")
    }

    #[register(Self::stop, after)]
    fn after_stop(_: &Circle) {}

    #[multidispatch]
    fn halt(_: &Shape) -> Infallible {
        panic!("halted")
    }

    #[register(Self::halt, before)]
    fn before_halt(_: &Circle) {}

    #[multidispatch]
    fn letters<T>(_: &T) -> std::str::Chars<'_> {
        "?".chars()
    }

    #[register(Self::letters)]
    fn letters_of_text(text: &String) -> std::str::Chars<'_> {
        if text.is_empty() { next_method!() } else { text.chars() }
    }
}

#[test]
fn every_form_compiles_and_runs() {
    let meet = |mut a: Shape, mut b: Shape| (Board::meet(&mut a, &mut b, 0), a);
    assert_eq!(meet(POINT, CIRCLE), (3, POINT));
    assert_eq!(meet(SQUARE, SQUARE), (8, Shape::Square(Square(3))));
    assert_eq!(panic_of(|| Board::stop(&mut Circle(1))), "stopped");
    assert_eq!(panic_of(|| Board::halt(&POINT)), "halted");
    assert_eq!(Board::letters(&String::new()).as_str(), "?");
}
