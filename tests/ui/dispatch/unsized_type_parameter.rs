use overload_runtime::singledispatch;

#[singledispatch]
fn show<T: ?Sized>(_value: &T) {}

fn main() {}
