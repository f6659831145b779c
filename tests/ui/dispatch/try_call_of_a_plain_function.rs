use overload_runtime::try_call;
use std::any::Any;

fn show(_value: &dyn Any) {}

fn main() {
    let _ = try_call!(show(&1));
}
