//! The caching decorators. They differ in where the table is, and in which results they keep.

use super::home::Home;
use super::key::{CacheKey, NoReceiver};
use super::table::{Lookup, Table};
use super::waiting::Caller;
use crate::{Call, decorator};
use core::{convert::identity, ops::Deref, time::Duration};

/// Remembers each result, by the arguments, for as long as the program runs.
///
/// An argument is `Hash + Eq + Clone`, or a reference to what can be made owned, such as `&str` or
/// `&[T]`; a hit allocates nothing but the clone of the result. Callers that ask for one missing key
/// together run the body once. For a method, or to count and clear, use [`cache_in()`].
///
/// ```
/// use overload_runtime::{decorators::cache, wraps};
///
/// #[wraps(cache)]
/// fn fibonacci(n: u32) -> u64 {
///     if n < 2 { n.into() } else { fibonacci(n - 1) + fibonacci(n - 2) }
/// }
///
/// assert_eq!(fibonacci(90), 2_880_067_194_370_816_120);
/// ```
#[decorator]
#[inline]
pub fn cache<S: NoReceiver, A: CacheKey<Key = K>, K: Send + 'static, R: Clone + Send + 'static>(
    call: Call<S, A, R>,
) -> R {
    let table = call.state_with(|| Table::new(None, None));
    through(call, table, keep_all, identity)
}

/// Like [`cache()`], but holds only the `capacity` results that were used last.
///
/// The first call fixes the capacity.
///
/// ```
/// use overload_runtime::{decorators::lru_cache, wraps};
///
/// #[wraps(lru_cache(100))]
/// fn words(text: &str) -> usize {
///     text.split_whitespace().count()
/// }
///
/// assert_eq!(words("to be or not"), 4);
/// ```
#[decorator]
#[inline]
pub fn lru_cache<
    S: NoReceiver,
    A: CacheKey<Key = K>,
    K: Send + 'static,
    R: Clone + Send + 'static,
>(
    call: Call<S, A, R>,
    capacity: usize,
) -> R {
    let table = call.state_with(|| Table::new(Some(capacity), None));
    through(call, table, keep_all, identity)
}

/// Like [`cache()`], but remembers only `Ok`. The error need not be `Clone`.
///
/// ```
/// use overload_runtime::{decorators::cache_ok, wraps};
///
/// #[wraps(cache_ok)]
/// fn template(path: &str) -> std::io::Result<String> {
///     std::fs::read_to_string(path)
/// }
///
/// assert!(template("missing.html").is_err());
/// ```
#[decorator(refuses_futures)]
#[inline]
pub fn cache_ok<
    S: NoReceiver,
    A: CacheKey<Key = K>,
    K: Send + 'static,
    T: Clone + Send + 'static,
    E,
>(
    call: Call<S, A, Result<T, E>>,
) -> Result<T, E> {
    let table = call.state_with(|| Table::new(None, None));
    through(call, table, keep_ok, Ok)
}

/// Like [`cache()`], but in a [`Cache`](super::Cache) of yours: a `static` to count and clear, or a field, which
/// gives each instance its own.
///
/// The receiver is no part of the key. A method that takes `&mut self` cannot also lend a field, so
/// make that field an `Arc<Cache>` and write `cache_in(self.cache.clone())`.
///
/// ```
/// use overload_runtime::decorators::{Cache, cache_in};
/// use overload_runtime::wraps;
///
/// struct Book {
///     text: String,
///     cache: Cache,
/// }
///
/// impl Book {
///     #[wraps(cache_in(&self.cache))]
///     fn count(&self, word: &str) -> usize {
///         self.text.matches(word).count()
///     }
/// }
///
/// let book = Book { text: "to be or not to be".into(), cache: Cache::new() };
/// assert_eq!([book.count("be"), book.count("be")], [2, 2]);
/// assert_eq!(book.cache.hits(), 1);
/// ```
#[decorator]
#[inline]
pub fn cache_in<S, A: CacheKey<Key = K>, K, R: Clone, Kind>(
    call: Call<S, A, R>,
    cache: impl Deref<Target: Home<K, R, Kind>>,
) -> R {
    let table = (*cache).table(|| call.state());
    through(call, table, keep_all, identity)
}

/// Like [`cache_in()`], but remembers only `Ok`.
///
/// ```
/// use overload_runtime::decorators::{Cache, cache_ok_in};
/// use overload_runtime::wraps;
///
/// static NUMBERS: Cache = Cache::lru(100);
///
/// #[wraps(cache_ok_in(&NUMBERS))]
/// fn number(text: &str) -> Result<u8, std::num::ParseIntError> {
///     text.parse()
/// }
///
/// assert!(number("1").is_ok() && number("one").is_err());
/// assert_eq!(NUMBERS.len(), 1);
/// ```
#[decorator(refuses_futures)]
#[inline]
pub fn cache_ok_in<S, A: CacheKey<Key = K>, K, T: Clone, E, Kind>(
    call: Call<S, A, Result<T, E>>,
    cache: impl Deref<Target: Home<K, T, Kind>>,
) -> Result<T, E> {
    let table = (*cache).table(|| call.state());
    through(call, table, keep_ok, Ok)
}

fn keep_all<R: Clone>(result: &R) -> Option<R> {
    Some(result.clone())
}

fn keep_ok<T: Clone, E>(result: &Result<T, E>) -> Option<T> {
    result.as_ref().ok().cloned()
}

/// `keep` picks what the table holds of a result, and `revive` makes a result of that again.
#[decorator(sync)]
#[inline]
fn through<S, A: CacheKey<Key = K>, K, V: Clone, R>(
    call: Call<S, A, R>,
    table: &Table<K, V>,
    keep: impl FnOnce(&R) -> Option<V>,
    revive: impl FnOnce(V) -> R,
) -> R {
    let mut caller = Caller::thread(Duration::MAX);
    let run = loop {
        match table.look_up(call.args(), &caller) {
            Lookup::Hit(value) => return revive(value),
            Lookup::Busy(wait) => wait.block(&mut caller),
            Lookup::Miss(run) => break run,
        }
    };
    let inside = run.enter();
    let result = call.proceed();
    drop(inside);
    run.finish(keep(&result), None);
    result
}

#[decorator]
#[inline]
async fn through<S, A: CacheKey<Key = K>, K, V: Clone, R>(
    call: Call<S, A, R>,
    table: &Table<K, V>,
    keep: impl FnOnce(&R) -> Option<V>,
    revive: impl FnOnce(V) -> R,
) -> R {
    let mut caller = Caller::task(Duration::MAX);
    let run = loop {
        let wait = match table.look_up(call.args(), &caller) {
            Lookup::Hit(value) => return revive(value),
            Lookup::Busy(wait) => wait,
            Lookup::Miss(run) => break run,
        };
        wait.suspend(&mut caller).await;
    };
    let result = run.watch(core::pin::pin!(call.proceed())).await;
    run.finish(keep(&result), None);
    result
}
