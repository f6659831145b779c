//! Built without features. Each use of what they bring must give one error, which names the feature.
#![allow(unused)]

use overload_runtime::{
    Call, add_is_a, add_method, converts, decorator, dispatcher, is_a, multidispatch, next_method,
    overload, register, shortcut_call, singledispatch, try_call,
};
use std::any::Any;

#[singledispatch]
fn show(value: &dyn Any) -> String;

#[register(show)]
fn show_byte(byte: &u8) -> String {
    next_method!()
}

trait Meet {
    fn meet(&self, a: &dyn Any, b: &dyn Any) -> u8;
}

struct Room;

#[multidispatch]
impl Meet for Room {
    #[multidispatch]
    fn meet(&self, #[dispatch] a: &dyn Any, #[dispatch] b: &dyn Any) -> u8;

    #[register(Self::meet)]
    fn bytes(&self, a: &u8, b: &u8) -> u8 {
        a + b
    }
}

#[singledispatch]
mod lacks_sealed {
    #[singledispatch]
    pub fn bits<T>(value: &T) -> usize;

    #[register(bits)]
    fn of_flag(_: &bool) -> usize {
        1
    }
}

#[overload(dyn)]
fn double(number: i64, #[default(2)] factor: i64) -> i64 {
    number * factor
}

#[overload(dyn double)]
fn double(bytes: &[u8]) -> Vec<u8> {
    bytes.repeat(2)
}

is_a!(f64: std::fmt::Display);
converts!(u8 => u32);

#[decorator]
fn counted<S, A, R>(call: Call<S, A, R>) -> R {
    call.state::<std::sync::atomic::AtomicU32>();
    call.state_with(|| 1_u8);
    call.proceed()
}

fn main() {
    show(&Room.meet(&1_u8, &lacks_sealed::bits(&true)));
    double::apply(&[&double(1)]).unwrap().downcast::<i64>();
    let Ok(result) = double::apply(&[]) else { return };
    try_call!(show(&1)).unwrap();
    shortcut_call!(&mut shortcut, show(&1));
    add_is_a!(char: std::fmt::Display);
    add_method!(show, |flag: &bool| flag.to_string());
    dispatcher!(show).audit();
}

#[overload_runtime::collect(STEPS, step(1))]
fn collected() {}
