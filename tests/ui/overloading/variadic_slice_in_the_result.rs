#[overload_runtime::overload]
fn first(#[variadic] values: &[u8]) -> &u8 {
    &values[0]
}

fn main() {}
