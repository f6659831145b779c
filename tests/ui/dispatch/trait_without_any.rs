use overload_runtime::singledispatch;

trait Shape {}

#[singledispatch]
fn area(shape: &dyn Shape) -> f64;

fn main() {}
