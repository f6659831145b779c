use overload_runtime::overload;

#[overload(i32, i32)]
fn show(_: i32, _: i32) {}

fn main() {}
