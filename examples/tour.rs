//! The three attributes at work: `#[overload]`, `#[singledispatch]` and `#[wraps]`.

use overload_runtime::{Call, call, decorator, overload, register, singledispatch, wraps};
use std::any::Any;
use std::fmt::Debug;

// Overloads are chosen at compile time, by the number and the types of the arguments.

#[overload]
fn repeat(text: &str, #[default(2)] times: usize) -> String {
    text.repeat(times)
}

#[overload(repeat)]
fn repeat(byte: u8, #[default(2)] times: usize) -> Vec<u8> {
    vec![byte; times]
}

// A dispatcher chooses at run time, and any module or crate can give it a method.

#[singledispatch]
fn describe(_value: &dyn Any) -> String {
    "something else".into()
}

#[register(describe)]
fn describe_text(text: &str) -> String {
    format!("a text of {} bytes", text.len())
}

#[register(describe)]
fn describe_number(number: &i32) -> String {
    format!("the number {number}")
}

// A decorator stands around each call, and sees its arguments and its result.

#[decorator]
fn logged<S, A: Debug, R: Debug>(call: Call<S, A, R>) -> R {
    let (name, arguments) = (call.info().name(), format!("{:?}", call.args()));
    let result = call.proceed();
    println!("  {name}{arguments} = {result:?}");
    result
}

#[wraps(logged)]
fn gcd(a: u32, b: u32) -> u32 {
    if b == 0 { a } else { gcd(b, a % b) }
}

fn main() {
    println!("#[overload]");
    println!("  repeat(\"ab\") = {:?}", repeat("ab"));
    println!("  repeat(7) = {:?}", repeat(7));
    println!("  repeat(\"ab\", times = 3) = {:?}", call!(repeat("ab", times = 3)));

    println!("#[singledispatch]");
    let values: [Box<dyn Any>; 3] = [Box::new(String::from("hello")), Box::new(42), Box::new(1.5)];
    for value in &values {
        println!("  {}", describe(value));
    }

    println!("#[wraps]");
    gcd(12, 18);
}
