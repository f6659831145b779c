use overload_runtime::{call, singledispatch};
use std::any::Any;

#[singledispatch]
fn show(_value: &dyn Any, #[default(8)] _width: usize) {}

fn main() {
    call!(show(&1, widht = 4));
}
