//! A cached recursion that calls a second cache at each level. Its time should grow with its depth.

use overload_runtime::decorators::{Cache, cache_in};
use overload_runtime::wraps;
use std::thread;

/// Room for one level of the recursion, also in a debug build.
const FRAME_BYTES: usize = 2048;

#[derive(Default)]
struct Caches {
    sums: Cache,
    terms: Cache,
}

impl Caches {
    #[wraps(cache_in(&self.sums))]
    fn sum(&self, n: u64) -> u64 {
        if n == 0 { 0 } else { self.term(n) + self.sum(n - 1) }
    }

    #[wraps(cache_in(&self.terms))]
    fn term(&self, n: u64) -> u64 {
        2 * n
    }
}

/// Recurses `depth` levels on empty caches.
pub fn run(depth: u64) {
    let builder = thread::Builder::new().stack_size((depth as usize + 100) * FRAME_BYTES);
    let recursion = builder.spawn(move || Caches::default().sum(depth)).expect("a thread starts");
    assert_eq!(recursion.join().ok(), Some(depth * (depth + 1)));
}

#[divan::bench]
fn depth_10000() {
    run(10_000);
}

#[divan::bench]
fn depth_100000() {
    run(100_000);
}
