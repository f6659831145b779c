#[overload_runtime::singledispatch]
fn encode<T>(_items: &[T]) {}

fn main() {}
