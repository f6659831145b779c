use overload_runtime::singledispatch;

#[singledispatch]
fn show<T>(_value: &T) {}

fn main() {}
