//! What needs the `caches` feature: decorator state, and the standard decorators that keep it.

use core::sync::atomic::{AtomicU32, Ordering::Relaxed};
use overload_runtime::decorators::{CacheKey, cache, lru_cache, retry};
use overload_runtime::{Call, decorator, wraps};

#[wraps(cache)]
fn fibonacci(n: u32) -> u64 {
    if n < 2 { n.into() } else { fibonacci(n - 1) + fibonacci(n - 2) }
}

#[wraps(lru_cache(2), retry(2))]
fn parse(text: &str) -> Result<u8, String> {
    text.parse().map_err(|_| text.to_owned())
}

#[decorator]
fn numbered<S, A>(call: Call<S, A, u32>) -> u32 {
    call.state::<AtomicU32>().fetch_add(1, Relaxed) + call.proceed()
}

#[decorator]
fn remembers_one<A: CacheKey, R: Clone + Send + 'static>(call: Call<(), A, R>) -> R {
    lru_cache(call, 1)
}

#[wraps(remembers_one, numbered)]
fn ticket(name: &str) -> u32 {
    name.len() as u32
}

pub fn check() {
    assert_eq!(fibonacci(80), 23_416_728_348_467_685);
    assert_eq!((parse("1"), parse("x")), (Ok(1), Err("x".to_owned())));
    assert_eq!([ticket("a"), ticket("a"), ticket("b")], [1, 1, 2]);
}
