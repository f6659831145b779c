use overload_runtime::{next_method, singledispatch};
use std::any::Any;

#[singledispatch]
fn show(_value: &dyn Any) -> String {
    next_method!()
}

fn main() {}
