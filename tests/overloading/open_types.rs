//! Arguments whose types inference has yet to settle reach the overload that the plain call does.

use overload_runtime::{call, overload};
use std::fmt::Debug;

trait Signed {}
impl Signed for i32 {}
impl Signed for f64 {}
impl Signed for Vec<i32> {}
impl Signed for Point<i32> {}

struct Point<T>(T);

#[overload]
mod sets {
    use super::{Debug, Point, Signed};

    pub fn bare(_value: u8) -> &'static str {
        "u8"
    }
    pub fn bare(_value: u64) -> &'static str {
        "u64"
    }
    pub fn bare(_value: f32) -> &'static str {
        "f32"
    }
    pub fn bare(_value: Vec<u8>) -> &'static str {
        "bytes"
    }
    pub(super) fn bare(_value: Point<u8>) -> &'static str {
        "pixel"
    }
    pub(super) fn bare(_value: impl Signed) -> &'static str {
        "signed"
    }

    pub fn nested(_: Option<u8>) -> &'static str {
        "u8"
    }
    pub(super) fn nested<T: Signed>(_: Option<T>) -> &'static str {
        "signed"
    }
    pub fn nested(_: &[u8]) -> &'static str {
        "u8"
    }
    pub(super) fn nested<T: Signed>(_: &[T]) -> &'static str {
        "signed"
    }

    pub fn pair(_: impl Debug, _: u8) -> &'static str {
        "u8"
    }
    pub(super) fn pair(_: impl Debug, _: impl Signed) -> &'static str {
        "signed"
    }

    pub fn labelled(_: u8, _: String) -> &'static str {
        "u8"
    }
    pub(super) fn labelled(_: impl Signed, _: String) -> &'static str {
        "signed"
    }
    pub fn labelled(_: u8, _: impl Iterator) -> &'static str {
        "items"
    }

    pub fn special(_: u8) -> &'static str {
        "u8"
    }
    pub fn special(_: impl Debug) -> &'static str {
        "any"
    }
}
use sets::{bare, labelled, nested, pair, special};

#[test]
fn a_number_that_nothing_else_decides_has_its_default_type() {
    let whole = 1;
    let fraction = 0.5;
    assert_eq!([bare(1), bare(0.5), bare(vec![1]), bare(Point(1))], ["signed"; 4]);
    assert_eq!([call!(bare(1)), call!(bare(whole)), call!(bare(fraction))], ["signed"; 3]);
    assert_eq!([call!(bare(vec![1])), call!(bare(Point(1)))], ["signed"; 2]);
    assert_eq!([call!(bare(1 << 2)), call!(bare(value = whole + 1))], ["signed"; 2]);
}

#[test]
fn a_later_use_decides_the_type_of_a_variable() {
    let count = 1;
    let items = Vec::new();
    let reached = [call!(bare(count)), call!(bare(Vec::clone(&items)))];
    let _: (u64, Vec<i32>) = (count, items);
    assert_eq!(reached, ["u64", "signed"]);
}

#[test]
fn the_generic_may_be_nested_or_one_of_several() {
    assert_eq!([nested(Some(1)), nested(&vec![1]), pair('a', 1)], ["signed"; 3]);
    assert_eq!([call!(nested(Some(1))), call!(nested(&vec![1]))], ["signed"; 2]);
    assert_eq!([call!(nested(&[1, 2])), call!(pair('a', 1))], ["signed"; 2]);
    assert_eq!([call!(nested(Some(1_u8))), call!(pair('a', 1_u8))], ["u8"; 2]);
}

#[test]
fn a_method_waits_for_the_type_too() {
    struct Scale;
    #[overload]
    impl Scale {
        fn weigh(&self, _load: u8) -> char {
            'u'
        }
        fn weigh(&self, _load: impl Signed) -> bool {
            true
        }
    }
    let load = 1;
    assert_eq!([call!(Scale.weigh(load)), call!(Scale.weigh(load = load))], [true; 2]);
}

#[test]
fn an_argument_that_its_parameter_decides_does_not_wait() {
    let byte = 1_u8;
    let number = 1;
    assert_eq!(call!(labelled(byte, "a".into())).len(), 2);
    assert_eq!(call!(nested(None)).len(), 2);
    assert_eq!(call!(labelled(number, "a".into())), "signed");
}

#[test]
fn a_special_case_of_the_generic_still_wins_at_once() {
    let number = 1;
    assert_eq!(call!(special(number)).to_uppercase(), "U8");
}

#[test]
fn the_result_of_a_literal_has_its_type_at_once() {
    assert_eq!(call!(bare(1)).to_uppercase(), "SIGNED");
}

#[test]
fn a_call_does_not_wait_if_no_generic_takes_its_literals_by_default() {
    #[overload]
    fn shift(_: u8, by: u16) -> u16 {
        by
    }
    #[overload(shift)]
    fn shift(_: impl Signed, by: u16) -> u16 {
        by + 100
    }
    let number = 1;
    assert_eq!([call!(shift(1, 2)), call!(shift(number, 2))], [2; 2]);
    assert_eq!([shift(1, 2_u16), call!(shift(1, 2_u16))], [102; 2]);
}

#[test]
fn a_closure_beside_a_literal_is_inferred() {
    #[overload]
    fn run(_: u8, step: fn(u8) -> u8) -> u8 {
        step(2)
    }
    #[overload(run)]
    fn run(_: impl Signed, step: impl Fn(u8) -> u8) -> u8 {
        step(3)
    }
    assert_eq!(call!(run(1, |it| it.pow(2))), 9);
}
