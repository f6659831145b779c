use overload_runtime::{shortcut_call, singledispatch};

#[singledispatch]
fn show(_value: &dyn std::any::Any) {}

fn main() {
    shortcut_call!(show(&1));
}
