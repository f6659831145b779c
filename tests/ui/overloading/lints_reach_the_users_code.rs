#![deny(warnings)]

use overload_runtime::{call, overload};

#[overload]
fn unused(_: i32) {}

#[overload]
#[must_use]
fn answer(ignored: i32) -> u8 {
    42
}

#[overload]
#[deprecated = "too old"]
fn old(_: i32) {}

struct Pen;

#[overload]
impl Pen {
    fn draw(&self) {}
    #[deprecated]
    fn draw(&self, _: u8) {}
    fn draw(&self, _: u8, _: u8) {}
}

fn main() {
    answer(1);
    old(1);
    Pen.draw();
    call!(Pen.draw(1));
}
