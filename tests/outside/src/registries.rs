//! `Registry` and `#[collect]`, which need the `dispatch` feature.

use overload_runtime::{Registry, collect};

static STEPS: Registry<(u8, fn(u8) -> u8)> = Registry::new();

fn step(function: fn(u8) -> u8, input: u8) -> (u8, fn(u8) -> u8) {
    (input, function)
}

#[collect(STEPS, step(4))]
#[collect(STEPS, step(6))]
fn halve(number: u8) -> u8 {
    number / 2
}

pub fn check() {
    let results = STEPS.iter().map(|(function, (input, run))| (function.name(), run(*input)));
    assert_eq!(results.collect::<Vec<_>>(), [("halve", 2), ("halve", 3)]);
}
