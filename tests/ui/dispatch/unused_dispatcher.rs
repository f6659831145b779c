#![deny(dead_code)]

#[overload_runtime::singledispatch]
fn unused(_: &dyn std::any::Any) {}

fn main() {}
