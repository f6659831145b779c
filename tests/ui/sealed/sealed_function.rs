#[overload_runtime::singledispatch(sealed)]
fn show<T>(_value: &T) {}

fn main() {}
