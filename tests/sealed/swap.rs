//! `swap(..)`: what else changes when a `symmetric` method runs swapped.

use futures_util::FutureExt;
use overload_runtime::{class, multidispatch, next_method, register, try_call};

#[class]
enum Item {
    Byte(u8),
    Letter(char),
    Flag(bool),
}

const BYTE: Item = Item::Byte(1);
const LETTER: Item = Item::Letter('x');
const FLAG: Item = Item::Flag(true);

/// How far the second argument is from the first. It is not `Copy`.
struct Offset(i32);

impl Offset {
    fn inverse(&self) -> Self {
        Self(-self.0)
    }
}

#[multidispatch(sealed)]
impl Item {
    #[multidispatch(swap(offset = &offset.inverse(), return = |(seen, way)| (seen, -way)))]
    fn reach(#[dispatch] &self, #[dispatch] _other: &Self, offset: &Offset) -> (Vec<i32>, i32) {
        (vec![offset.0], if matches!(self, Self::Byte(_)) { 7 } else { -7 })
    }

    #[register(Self::reach, symmetric, when = offset.0 > 0)]
    fn byte_and_letter(_: &u8, _: &char, offset: &Offset) -> (Vec<i32>, i32) {
        (vec![offset.0], 1)
    }

    #[register(Self::reach, symmetric)]
    fn byte_and_flag(byte: &u8, flag: &bool, offset: &Offset) -> (Vec<i32>, i32) {
        let (same, way) = next_method!();
        let (other, _) = next_method!(byte, flag, &Offset(offset.0 + 1));
        (vec![offset.0, way, same[0], other[0]], way)
    }
}

#[test]
fn a_swapped_method_and_its_guard_get_the_new_values_and_the_result_is_changed() {
    assert_eq!(BYTE.reach(&LETTER, &Offset(5)), (vec![5], 1));
    assert_eq!(LETTER.reach(&BYTE, &Offset(-5)), (vec![5], -1));
    assert_eq!(try_call!(LETTER.reach(&BYTE, &Offset(5))).unwrap(), (vec![5], -7));
}

#[test]
fn next_method_is_swapped_back() {
    assert_eq!(BYTE.reach(&FLAG, &Offset(5)), (vec![5, 7, 5, 6], 7));
    assert_eq!(FLAG.reach(&BYTE, &Offset(-5)), (vec![5, 7, -5, -6], -7));
}

#[test]
fn each_auxiliary_method_sees_its_own_order() {
    #[multidispatch(sealed, swap(step = -step, return = std::ops::Neg::neg))]
    mod walking {
        use super::{Item, next_method};

        pub fn walk(_: &Item, _: &Item, step: i32, log: &mut Vec<(char, i32)>) -> i32 {
            log.push(('p', step));
            100
        }
        #[register(walk, symmetric, before, when = step < 0)]
        fn first(_: &u8, _: &char, step: i32, log: &mut Vec<(char, i32)>) {
            log.push(('b', step));
        }
        #[register(walk, symmetric, after)]
        fn last(_: &u8, _: &char, step: i32, log: &mut Vec<(char, i32)>) {
            log.push(('a', step));
        }
        #[register(walk, symmetric, around, when = step < 0)]
        fn outermost(_: &u8, _: &char, step: i32, log: &mut Vec<(char, i32)>) -> i32 {
            let result = next_method!();
            log.push(('r', result));
            result + step
        }
    }
    let mut log = Vec::new();
    assert_eq!(walking::walk(&LETTER, &BYTE, 3, &mut log), 103);
    assert_eq!(log, [('b', -3), ('p', 3), ('a', -3), ('r', -100)]);
    log.clear();
    assert_eq!(walking::walk(&LETTER, &BYTE, -3, &mut log), 100);
    assert_eq!(log, [('p', -3), ('a', 3)]);
}

#[test]
fn parameters_that_move_can_change_places_beside_enums_by_value() {
    #[multidispatch(sealed)]
    mod notes {
        use super::Item;

        #[multidispatch(swap(left = right, right = left, first = second, second = first))]
        pub fn note(
            _: Item,
            _: Item,
            left: String,
            right: String,
            first: &mut String,
            second: &mut String,
        ) {
            *first = left;
            *second = right;
        }
        #[register(note, symmetric, when = left.len() == 1 && first.is_empty())]
        fn of_byte(
            byte: u8,
            _: char,
            left: String,
            right: String,
            first: &mut String,
            second: &mut String,
        ) {
            *first = left;
            *second = right + &byte.to_string();
        }
    }
    let mut first = String::from("old");
    let mut second = String::new();
    notes::note(LETTER, BYTE, "letter".into(), "b".into(), &mut first, &mut second);
    assert_eq!([first, second], ["letter1", "b"]);
}

#[test]
fn type_parameters_swap_in_an_async_method_that_reads_self() {
    struct Ring(i32);
    #[multidispatch(sealed)]
    impl Ring {
        #[multidispatch(swap(turn = &Offset(self.0 - turn.0), return = |()| log.reverse()))]
        async fn turn<A, B>(&self, _: &A, _: &B, turn: &Offset, log: &mut Vec<i32>) {
            log.push(turn.0);
        }
        #[register(Self::turn, symmetric, when = turn.0 > 0)]
        async fn of_byte(&self, _: &u8, _: &char, turn: &Offset, log: &mut Vec<i32>) {
            log.extend([turn.0, self.0]);
        }
    }
    let mut log = Vec::new();
    Ring(12).turn(&'x', &1_u8, &Offset(1), &mut log).now_or_never().unwrap();
    assert_eq!(log, [12, 11]);
}

#[test]
fn rival_guards_after_next_method_see_the_values_of_their_own_order() {
    #[multidispatch(sealed, swap(step = -step))]
    #[deny(unused_variables)]
    mod walking {
        use super::{Item, next_method};

        // Only `swap` reads `step`.
        pub fn walk(_: &Item, _: &Item, step: i32) -> (&'static str, i32) {
            ("none", 0)
        }
        #[register(walk, symmetric, when = step > 0)]
        fn up(_: &u8, _: &Item, step: i32) -> (&'static str, i32) {
            ("up", step)
        }
        #[register(walk, symmetric, when = step < 0)]
        fn down(_: &u8, _: &Item, step: i32) -> (&'static str, i32) {
            ("down", step)
        }
        #[register(walk, symmetric)]
        fn letter(_: &u8, _: &char, _step: i32) -> (&'static str, i32) {
            next_method!()
        }
        #[register(walk, symmetric, around)]
        fn outermost(_: &u8, _: &bool, _step: i32) -> (&'static str, i32) {
            next_method!()
        }
    }
    use walking::walk;
    for other in [&LETTER, &FLAG] {
        assert_eq!([walk(&BYTE, other, 7), walk(other, &BYTE, -7)], [("up", 7); 2]);
        assert_eq!([walk(&BYTE, other, -7), walk(other, &BYTE, 7)], [("down", -7); 2]);
    }
}
