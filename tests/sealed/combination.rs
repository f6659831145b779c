//! `next_method!`, and the methods that run beside the primary one.

use crate::shapes::*;
use overload_runtime::{multidispatch, next_method, register, singledispatch};
use std::any::Any;
use std::fmt::Debug;

#[singledispatch(sealed)]
mod chains {
    use super::*;

    #[singledispatch]
    pub fn describe(shape: &Shape, depth: u8) -> String {
        format!("{shape:?} at {depth}")
    }

    #[register(describe, T = [Circle, Square])]
    fn solid<T>(_: &T, mut depth: u8) -> String {
        depth += 1;
        format!("solid {}", next_method!())
    }

    #[register(describe)]
    fn circle(circle: &Circle, depth: u8) -> String {
        match circle.0 {
            0 => next_method!(&POINT, depth),
            1 => format!("round {}", next_method!(circle, depth * 10)),
            _ => {
                let circle = &Circle(0);
                next_method!(circle, depth)
            }
        }
    }

    #[singledispatch]
    pub fn show<T: Debug>(value: T) -> String {
        format!("{value:?}")
    }

    #[register(show, N = [u8, u16])]
    pub fn number<N>(number: N) -> String {
        format!("number {}", next_method!())
    }

    #[register(show, when = byte > 100)]
    fn capped(byte: u8) -> String {
        next_method!(100_u8)
    }

    pub fn alone(shape: &Shape) -> u8;

    #[register(alone)]
    fn last_resort(_: &Shape) -> u8 {
        next_method!()
    }
}

#[test]
fn the_next_method_gets_the_whole_enum() {
    assert_eq!(chains::describe(&CIRCLE, 2), "round solid Circle(Circle(1)) at 21");
    assert_eq!(chains::describe(&SQUARE, 2), "solid Square(Square(2)) at 3");
    assert_eq!(chains::describe(&Shape::Circle(Circle(0)), 2), "Point(Point) at 2");
}

#[test]
fn another_payload_is_never_dropped_in_silence() {
    let message = panic_of(|| chains::describe(&Shape::Circle(Circle(2)), 0));
    assert!(message.contains("needs the whole of a changed argument"), "{message}");
}

#[test]
fn a_generic_method_goes_on_also_when_called_directly() {
    assert_eq!([chains::show(200_u8), chains::number(7_u16)], ["number 100", "number 7"]);
}

#[test]
fn the_last_method_has_no_next() {
    let expected = "`next_method!()` cannot go on: no method of `alone` takes (Shape::Empty)";
    assert_eq!(panic_of(|| chains::alone(&Shape::Empty)), expected);
}

#[singledispatch(sealed)]
mod exclusive {
    use super::*;

    #[singledispatch]
    pub fn grow(shape: &mut Shape, _log: &mut Vec<u32>) {
        match shape {
            Shape::Circle(Circle(size @ 1..)) => *size += 1,
            _ => *shape = POINT,
        }
    }

    #[register(grow)]
    fn circle(circle: &mut Circle, _: &mut Vec<u32>) {
        if circle.0 == 0 {
            return next_method!();
        }
        circle.0 *= 10;
        next_method!();
        circle.0 *= 10;
    }

    #[register(grow)]
    fn square(square: &mut Square, _: &mut Vec<u32>) {
        if square.0 < 5 { next_method!() } else { square.0 += 1 }
    }

    #[register(grow, after)]
    fn note(circle: &Circle, log: &mut Vec<u32>) {
        log.push(circle.0);
    }
}

#[test]
fn a_payload_is_lent_on_and_had_back() {
    let (mut shapes, mut log) = ([CIRCLE, Shape::Circle(Circle(0)), SQUARE], Vec::new());
    shapes.iter_mut().for_each(|shape| exclusive::grow(shape, &mut log));
    assert_eq!(shapes, [Shape::Circle(Circle(110)), POINT, POINT]);
    assert_eq!(log, [110]);
}

#[multidispatch(sealed)]
mod swapped {
    use super::*;

    #[multidispatch]
    pub fn meet(a: &Shape, b: &Shape) -> String {
        format!("{a:?} {b:?}")
    }

    #[register(meet, symmetric)]
    fn point(_: &Point, _: &Shape) -> String {
        next_method!() + "!"
    }

    #[multidispatch]
    pub fn join<A: Debug, B: Debug>(a: &A, b: &B) -> String {
        format!("{a:?} {b:?}")
    }

    #[register(join, symmetric)]
    pub fn text(_: &char, _: &u8) -> String {
        next_method!() + "!"
    }

    #[register(join, around)]
    fn brackets(_: &dyn Any, _: &u8) -> String {
        format!("[{}]", next_method!())
    }
}

#[test]
fn a_swapped_method_goes_on_in_the_order_of_the_call() {
    assert_eq!(swapped::meet(&Shape::Empty, &POINT), "Empty Point(Point)!");
    assert_eq!(swapped::meet(&POINT, &POINT), "Point(Point) Point(Point)!");
    assert_eq!([swapped::join(&1_u8, &'x'), swapped::join(&'x', &1_u8)], ["1 'x'!", "['x' 1!]"]);
    assert_eq!(swapped::text(&'x', &1), "'x' 1!");
}

#[singledispatch(sealed)]
mod beside {
    use super::*;

    #[singledispatch]
    pub fn store<T>(_value: T, out: &mut String) {
        *out += "stored ";
    }

    #[register(store, before)]
    fn announce(text: String, out: &mut String) {
        *out += &format!("before {text} ");
    }

    #[register(store, after)]
    fn report(text: String, out: &mut String) {
        *out += &format!("after {text}");
    }

    #[register(store, around, when = out.is_empty())]
    fn quote<T>(_: T, out: &mut String) {
        out.push('<');
        next_method!();
        out.push('>');
    }
}

#[test]
fn only_what_a_before_or_after_method_takes_is_cloned() {
    struct NotClone;
    let mut out = String::new();
    beside::store(String::from("x"), &mut out);
    beside::store(NotClone, &mut out);
    assert_eq!(out, "<before x stored after x>stored ");
}

#[multidispatch(sealed)]
mod orders {
    use super::*;

    #[multidispatch]
    pub fn larger(_a: &Shape, _b: &Shape) -> u32 {
        0
    }

    #[register(larger, symmetric)]
    fn circle(circle: &Circle, _: &Shape) -> u32 {
        circle.0
    }

    #[register(larger, when = let Circle(6..) = circle)]
    fn large(circle: &Circle, _: &Shape) -> u32 {
        100
    }
}

#[test]
fn a_swapped_method_stands_on_its_own_where_the_written_one_is_beaten() {
    let large = Shape::Circle(Circle(9));
    assert_eq!([orders::larger(&CIRCLE, &large), orders::larger(&large, &POINT)], [1, 100]);
    assert!(crate::shapes::panic_of(|| orders::larger(&large, &CIRCLE)).contains("is ambiguous"));
}
