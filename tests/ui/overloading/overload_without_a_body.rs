use overload_runtime::overload;

#[overload]
fn show(value: i32);

fn main() {}
