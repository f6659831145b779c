#[overload_runtime::singledispatch(borrowed)]
fn show<T>(_value: &T) {}

fn main() {}
