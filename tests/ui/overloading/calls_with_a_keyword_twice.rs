use overload_runtime::{calls, overload};

#[overload]
fn pad(#[default] _width: u8) {}

#[calls(pad)]
fn main() {
    pad(width = 1, width = 2);
}
