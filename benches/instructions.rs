//! Plain calls beside annotated ones, for `report.py` to count under callgrind. The argument names
//! the variant to run; all of them must give the same sum.

use overload_runtime::{Call, call, decorator, overload, wraps};
use std::hint::black_box;

#[inline(never)]
fn plain(value: u64, factor: u64) -> u64 {
    value * factor + 1
}

#[overload]
#[inline(never)]
fn overloaded(value: u64, #[default(3)] factor: u64) -> u64 {
    value * factor + 1
}

#[overload(overloaded)]
fn overloaded(text: &str) -> usize {
    text.len()
}

#[decorator]
fn passed<S, A, R>(call: Call<S, A, R>) -> R {
    call.proceed()
}

#[wraps(passed, passed, passed)]
#[inline(never)]
fn wrapped(value: u64, factor: u64) -> u64 {
    value * factor + 1
}

/// Callgrind counts the instructions inside this function.
#[inline(never)]
fn measured(values: &[u64], call: impl Fn(u64) -> u64) -> u64 {
    values.iter().map(|&value| call(value)).sum()
}

fn main() {
    let values: Vec<u64> = black_box((0..10_000).collect());
    let sum = match std::env::args().nth(1).as_deref() {
        Some("overload") => measured(&values, overloaded),
        Some("keywords") => measured(&values, |value| call!(overloaded(factor = 3, value = value))),
        Some("decorators") => measured(&values, |value| wrapped(value, 3)),
        _ => measured(&values, |value| plain(value, 3)),
    };
    assert_eq!(sum, 149_995_000);
}
