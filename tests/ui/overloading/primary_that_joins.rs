use overload_runtime::overload;

#[overload]
fn area(_side: f64) {}

#[overload(area)]
#[primary]
fn area(_name: &str) {}

fn main() {}
