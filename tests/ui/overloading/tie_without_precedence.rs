use overload_runtime::{call, overload};

#[overload]
fn show(_value: impl std::fmt::Debug) {}

#[overload(show)]
fn show(_value: impl std::fmt::Display) {}

fn main() {
    call!(show(true));
}
