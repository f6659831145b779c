// The result would outlive the arguments.
#![forbid(unsafe_code)]
use overload_runtime::overload;

#[overload(dyn)]
fn keep(byte: &'static u8) -> &'static u8 {
    byte
}

fn main() {
    let byte = 1_u8;
    // It takes a `&'static u8` as a value, so this finds no overload; a borrow cannot be one.
    let _ = keep::apply(&[&&byte]);
}
