use overload_runtime::overload;

#[overload_runtime::singledispatch]
fn show(_: &dyn std::any::Any) {}

#[overload(show)]
fn show(_: i32) {}

fn main() {}
