//! Cache hits on 64 keys, beside the `cached` crate.

use cached::macros::cached;
use divan::Bencher;
use overload_runtime::decorators::{cache, lru_cache};
use overload_runtime::wraps;

fn main() {
    divan::main();
}

fn numbers() -> Vec<u64> {
    let mut rng = fastrand::Rng::with_seed(1);
    (0..1024).map(|_| rng.u64(..64)).collect()
}

fn texts() -> Vec<String> {
    numbers().iter().map(|number| format!("customer/{number}")).collect()
}

/// Defines a benchmark that sums `$body` over `$inputs`, through a function with the attribute.
macro_rules! variant {
    ($name:ident: #[$attribute:meta] $key:ident: $ty:ty => $body:expr;
     $inputs:expr, $input:ty, $argument:expr) => {
        #[divan::bench]
        fn $name(bencher: Bencher) {
            #[$attribute]
            fn remembered($key: $ty) -> u64 {
                $body
            }
            #[inline(never)]
            fn sum(inputs: &[$input]) -> u64 {
                inputs.iter().map($argument).map(remembered).sum()
            }
            let inputs = $inputs;
            let expected: u64 = inputs.iter().map($argument).map(|$key| $body).sum();
            assert_eq!(sum(&inputs), expected);
            bencher.bench(|| sum(divan::black_box(&inputs)));
        }
    };
}

variant!(ours_number: #[wraps(cache)] n: u64 => n * n; numbers(), u64, u64::clone);
variant!(cached_number: #[cached] n: u64 => n * n; numbers(), u64, u64::clone);
variant!(ours_lru: #[wraps(lru_cache(100))] n: u64 => n * n; numbers(), u64, u64::clone);
variant!(cached_lru: #[cached(max_size = 100)] n: u64 => n * n; numbers(), u64, u64::clone);
variant!(ours_text: #[wraps(cache)] text: &str => text.len() as u64; texts(), String, String::as_str);
variant!(
    cached_text: #[cached(key = "String", convert = { text.to_owned() })] text: &str => text.len() as u64;
    texts(), String, String::as_str
);
