use overload_runtime::overload;

#[overload]
fn show(_: i32) {}

#[overload(show)]
const fn show(_: f64) {}

fn main() {}
