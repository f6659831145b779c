use overload_runtime::overload;

#[overload]
fn show(_: i32) {}

#[overload(show)]
fn show(_: i32) -> bool { true }

fn main() {}
