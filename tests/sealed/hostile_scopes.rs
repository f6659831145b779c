//! Sealed dispatchers among forbidden lints, and beside a trait that captures method calls.
#![forbid(
    dead_code,
    long_running_const_eval,
    non_camel_case_types,
    non_snake_case,
    unreachable_code,
    unused_assignments,
    unused_mut,
    unused_unsafe,
    unused_variables
)]

use crate::shapes::{CIRCLE, Circle, POINT, SQUARE, Shape, Square, panic_of};
use overload_runtime::{multidispatch, next_method, register};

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
enum Empty {}

// Not for the whole file: `inventory` allows this lint in what `#[class]` submits.
#[multidispatch(sealed)]
#[forbid(non_upper_case_globals)]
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
    fn halt(_: &Shape) -> Empty {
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

struct Tag<const N: u8>;

/// Nearly the largest dispatcher whose check goes without `allow(long_running_const_eval)`.
macro_rules! diagonal {
    ($($variant:ident $number:literal)*) => {
        #[overload_runtime::class]
        enum Wide { $($variant(Tag<$number>)),* }

        #[multidispatch(sealed)]
        impl Wide {
            #[multidispatch]
            fn shared(_: &Self, _: &Self) -> Option<u8> {
                None
            }

            #[register(Self::shared, N = [$($number),*])]
            fn alike<const N: u8>(_: &Tag<N>, _: &Tag<N>) -> Option<u8> {
                Some(N)
            }
        }

        #[test]
        fn hundreds_of_combinations_are_checked_within_the_limit_for_constants() {
            $(assert_eq!(Wide::shared(&Wide::$variant(Tag), &Wide::$variant(Tag)), Some($number));)*
            assert_eq!(Wide::shared(&Wide::A(Tag), &Wide::T(Tag)), None);
        }
    };
}
diagonal!(A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11 M 12 N 13 O 14 P 15 Q 16 R 17 S 18 T 19);
