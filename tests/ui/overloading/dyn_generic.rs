use overload_runtime::overload;

#[overload(dyn)]
fn show<T>(_: Vec<T>) {}

fn main() {}
