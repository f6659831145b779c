#![deny(deprecated)]

#[deprecated = "too old"]
#[overload_runtime::singledispatch]
fn old(_: &dyn std::any::Any) {}

fn main() {
    overload_runtime::try_call!(old(&1)).unwrap();
}
