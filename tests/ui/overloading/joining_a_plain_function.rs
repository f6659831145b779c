use overload_runtime::overload;

fn show(_: u8) {}

#[overload(show)]
fn show(_: &str) {}

fn main() {}
