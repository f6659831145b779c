//! Caches beside the `cached` and `quick_cache` crates. A sample is 1,024 calls: hits on 64 keys, or
//! misses that each evict an entry.

use cached::macros::cached;
use divan::Bencher;
use overload_runtime::decorators::{cache, lru_cache};
use overload_runtime::wraps;
use std::sync::LazyLock;

const CALLS: u64 = 1024;

fn main() {
    divan::main();
}

fn numbers() -> Vec<u64> {
    let mut rng = fastrand::Rng::with_seed(1);
    (0..CALLS).map(|_| rng.u64(..64)).collect()
}

fn texts() -> Vec<String> {
    numbers().iter().map(|number| format!("customer/{number}")).collect()
}

/// Times the sum of `remembered` over `inputs`, once it agrees with the sum of `plain`.
fn time<T: Sync>(
    bencher: Bencher,
    inputs: &[T],
    plain: impl Fn(&T) -> u64,
    remembered: impl Fn(&T) -> u64 + Sync,
) {
    #[inline(never)]
    fn sum<T>(inputs: &[T], function: impl Fn(&T) -> u64) -> u64 {
        inputs.iter().map(function).sum()
    }
    assert_eq!(sum(inputs, &remembered), sum(inputs, plain));
    bencher.bench(|| sum(divan::black_box(inputs), &remembered));
}

fn hits(bencher: Bencher, square: impl Fn(u64) -> u64 + Sync) {
    time(bencher, &numbers(), |n| n * n, |n| square(*n));
}

/// No key comes twice, as some caches would keep a part of any cycle.
fn misses(bencher: Bencher, square: impl Fn(u64) -> u64) {
    let mut keys = 0..;
    assert_eq!(square(1 << 30), 1 << 60);
    bencher
        .bench_local(|| keys.by_ref().take(CALLS as usize).map(&square).fold(0, u64::wrapping_add));
}

/// Defines a benchmark that hands `$calls` a function with the attribute, and so a cache of its own.
macro_rules! squares {
    ($($name:ident($($option:tt)*): $calls:ident, #[$attribute:meta];)*) => {$(
        #[divan::bench(sample_size = 64, $($option)*)]
        fn $name(bencher: Bencher) {
            #[$attribute]
            fn square(n: u64) -> u64 {
                n * n
            }
            $calls(bencher, square);
        }
    )*};
}

squares! {
    ours_number(): hits, #[wraps(cache)];
    cached_number(): hits, #[cached];
    ours_lru(): hits, #[wraps(lru_cache(256))];
    cached_lru(): hits, #[cached(max_size = 256)];
    ours_threads(threads = 2): hits, #[wraps(lru_cache(256))];
    ours_miss(): misses, #[wraps(lru_cache(256))];
    cached_miss(): misses, #[cached(max_size = 256)];
}

/// A function like ours: callers of one missing key run the body once.
macro_rules! quick_square {
    () => {{
        static SQUARES: LazyLock<quick_cache::sync::Cache<u64, u64>> =
            LazyLock::new(|| quick_cache::sync::Cache::new(256));
        |n| SQUARES.get_or_insert_with(&n, || Ok::<_, ()>(n * n)).unwrap()
    }};
}

#[divan::bench(sample_size = 64)]
fn quick_lru(bencher: Bencher) {
    hits(bencher, quick_square!());
}

#[divan::bench(sample_size = 64, threads = 2)]
fn quick_threads(bencher: Bencher) {
    hits(bencher, quick_square!());
}

#[divan::bench(sample_size = 64)]
fn quick_miss(bencher: Bencher) {
    misses(bencher, quick_square!());
}

/// The cheaper way, in which callers of one missing key each run the body.
#[divan::bench(sample_size = 64)]
fn quick_unshared_miss(bencher: Bencher) {
    let squares = quick_cache::sync::Cache::new(256);
    misses(bencher, |n| {
        squares.get(&n).unwrap_or_else(|| {
            squares.insert(n, n * n);
            n * n
        })
    });
}

#[divan::bench(sample_size = 64)]
fn ours_text(bencher: Bencher) {
    #[wraps(cache)]
    fn length(text: &str) -> u64 {
        text.len() as u64
    }
    time(bencher, &texts(), |text| text.len() as u64, |text| length(text));
}

#[divan::bench(sample_size = 64)]
fn cached_text(bencher: Bencher) {
    #[cached(key = "String", convert = { text.to_owned() })]
    fn length(text: &str) -> u64 {
        text.len() as u64
    }
    time(bencher, &texts(), |text| text.len() as u64, |text| length(text));
}
