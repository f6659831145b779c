use overload_runtime::overload;

#[overload]
fn show(_: i32) {}

#[overload(dyn show)]
fn show(_: f64) {}

fn main() {}
