#[overload_runtime::overload]
fn sum(#[variadic] _values: u8) {}

fn main() {}
