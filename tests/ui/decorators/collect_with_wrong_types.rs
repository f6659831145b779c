use overload_runtime::{Registry, collect};

static CHECKS: Registry<fn(&str) -> bool> = Registry::new();
const COPIED: Registry<fn()> = Registry::new();

#[collect(CHECKS)]
fn positive(number: i32) -> bool {
    number > 0
}

#[collect(COPIED)]
fn in_a_constant() {}

fn main() {}
