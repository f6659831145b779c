#[overload_runtime::overload(precedence = 100)]
fn area(_side: f64) {}

fn main() {}
