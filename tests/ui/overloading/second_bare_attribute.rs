use overload_runtime::overload;

#[overload]
fn show(_: i32) {}

#[overload]
fn show(_: f64) {}

fn main() {}
