#[overload_runtime::singledispatch]
fn parse<T>(_text: &str) -> Option<T>;

fn main() {}
