//! What needs the `dispatch` feature: open dispatch, its macros, and `apply`.

use crate::decorators::poll;
use overload_runtime::{
    add_is_a, add_method, class, converts, dispatcher, is_a, multidispatch, next_method, overload,
    register, singledispatch, try_call,
};
use std::{any::Any, fmt::Display, task::Poll};

#[class]
trait Shape: Any {}

struct Square(u32);

#[class]
struct Tile(#[base(deref)] Square);

#[class]
impl Shape for Square {}

#[class]
impl Shape for Tile {}

#[multidispatch]
fn collide(a: &dyn Shape, b: &dyn Shape) -> u32;

#[register(collide)]
fn squares(a: &Square, b: &Square) -> u32 {
    a.0 + b.0
}

#[register(collide)]
fn tile_first(_a: &Tile, _b: &Square) -> u32 {
    next_method!() * 10
}

is_a!(f64: Display);

#[singledispatch]
async fn show(prefix: &str, #[dispatch] value: &(dyn Any + Sync)) -> String;

#[register(show, T = [u8, u16])]
async fn show_number<T: Display + Sync>(prefix: &str, value: &T) -> String {
    format!("{}{}", prefix, value)
}

converts!(u8 => u32);
converts!(bool => u8, |flag| u8::from(*flag) * 3);

#[singledispatch(convert)]
fn halve(value: &dyn Any) -> u32;

#[register(halve, when = *number > 0)]
fn halve_number(number: &u32) -> u32 {
    number / 2
}

struct Printer;

impl Printer {
    #[singledispatch]
    fn print(&self, value: &dyn Any) -> String;

    #[register(Printer::print)]
    fn print_display(&self, value: &dyn Display) -> String {
        value.to_string()
    }
}

#[overload(dyn)]
fn double(number: i64) -> i64 {
    number * 2
}

#[overload(dyn double)]
fn double(text: &str) -> String {
    text.repeat(2)
}

pub fn check() {
    let tile = Tile(Square(1));
    assert_eq!((collide(&Square(2), &tile), collide(&tile, &tile)), (3, 20));
    assert_eq!(poll(show("#", &7_u16)), Poll::Ready("#7".to_owned()));
    assert_eq!((halve(&8_u8), halve(&true)), (4, 1));
    assert!(try_call!(halve(&0_u32)).is_err());
    assert_eq!(Printer.print(&0.5_f64), "0.5");
    assert!(try_call!(Printer.print(&tile)).is_err());
    add_is_a!(char: Display);
    add_method!(Printer::print, |_: &Printer, flag: &bool| u8::from(*flag).to_string());
    assert_eq!([Printer.print(&'c'), Printer.print(&true)], ["c", "1"]);
    assert_eq!(try_call!(crate::sealed::sizes::bits(&true)).ok(), Some(1));
    assert_eq!(dispatcher!(collide).audit(), []);
    assert_eq!(double::apply(&[&2_i64]).unwrap().downcast_ref(), Some(&4_i64));
    assert_eq!(double("a"), "aa");
}
