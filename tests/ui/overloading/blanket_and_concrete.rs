use overload_runtime::overload;

#[overload]
fn show<T: std::fmt::Display>(_: T) {}

#[overload(show)]
fn show(_: i32) {}

fn main() {}
