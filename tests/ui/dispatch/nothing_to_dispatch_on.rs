use overload_runtime::multidispatch;

#[multidispatch]
fn add(a: i64, b: i64) -> i64;

fn main() {}
