use overload_runtime::{call, overload};

#[overload]
fn sum(#[variadic] _values: &[u8]) {}

fn main() {
    call!(sum(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17));
}
