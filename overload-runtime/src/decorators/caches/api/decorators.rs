//! The caching decorators. They differ in where the table is, and in which results they keep.
//!
//! Users can write a turbofish on these, so the number and order of the type parameters are public.
//!
//! | Parameter | Meaning |
//! |---|---|
//! | `S`, `A`, `R` | the receiver, the tuple of the arguments, and the result, as in `Call` |
//! | `T`, `E` | the two sides of a result that is a `Result` |
//! | `Q`, `K` | the value of the keyword `key`, and the owned key |
//! | `Kind` | selects the impl of `CacheSource` |

use super::super::store::key::KeyFor;
use super::super::table::Table;
use super::bounds::{NoReceiver, Ttl};
use super::cache_source::CacheSource;
use super::cached_call::{Request, cached_call};
use crate::decorators::arguments::Arguments;
use crate::{Call, decorator};
use core::{convert::identity, ops::Deref, time::Duration};

/// Remembers each result, by the arguments.
///
/// An argument is `Hash + Eq + Clone`, or a reference to what can be made owned, such as `&str` or
/// `&[T]`; a hit allocates nothing but the clone of the result. Callers that ask for one missing key
/// together run the body once. For a method, or to count and clear, use [`cache_in()`].
///
/// | Keyword of each caching decorator | Meaning |
/// |---|---|
/// | `key = id`, `key = (name, page)` | the key, in place of the arguments |
/// | `ttl = duration` | a result ends that long after it was stored; a hit does not extend that |
/// | `wait = duration` | how long a caller waits for another's run of its key before it runs the body too |
///
/// Write `wait = Duration::ZERO` if the body needs a lock that a caller may hold, or if both the body
/// and its callers use a work-stealing pool such as rayon's. Otherwise they could wait for each other.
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
///
/// #[wraps(cache(key = path, ttl = std::time::Duration::from_secs(60)))]
/// fn exists(log: &mut Vec<String>, path: &str) -> bool {
///     log.push(format!("looked for {path}"));
///     std::path::Path::new(path).exists()
/// }
///
/// let mut log = Vec::new();
/// assert_eq!(exists(&mut log, "."), exists(&mut log, "."));
/// assert_eq!(log.len(), 1);
/// ```
///
/// # Keys
///
/// What a reference refers to holds no borrow: `&[String]`, not `&[&str]`. What `key` takes from an
/// owned parameter is copied at each call. Outside a `Memo`, each generic instance of a function has
/// its own entries. A result whose `ttl` has passed is freed as others come.
///
/// The `Eq` and `Clone` of keys and results may call cached functions. Where that cache is locked, or
/// is storing that very result, the body runs uncached. If they change their own cache, it panics.
/// Destructors run unlocked.
///
/// # When a caller does not wait
///
/// A caller runs the body itself where waiting might never end:
///
/// - when the two would wait for each other, as where `f(1)` needs `g(2)` and `g(2)` needs `f(1)`;
/// - on a thread that is inside a call of the same function, as in a recursive `fibonacci`. Once such a
///   function has kept a thread waiting for a second, no thread waits for it again, unless you give a
///   `wait`;
/// - in a task, when the other call was woken and then not polled for 0.1 to 0.2 s, as after `select!`
///   on a `&mut` future. This is left out on WebAssembly;
/// - after a run that stored nothing. After an `Err`, all who waited run side by side. After a panic or
///   a cancellation, one of them first tries for all.
#[decorator(__standard)]
#[inline]
pub fn cache<S: NoReceiver, A, K, R>(
    call: Call<S, A, R>,
    #[default(Arguments)] key: impl KeyFor<A, Key = K>,
    #[default(None as Option<Duration>)] ttl: impl Ttl,
    #[default(Duration::MAX)] wait: Duration,
) -> R
where
    K: Send + 'static,
    R: Clone + Send + 'static,
{
    let table = call.state_with(|| Table::new(None, None));
    cached_call(call, &mut Request { table, key, ttl: ttl.into(), wait }, keep_all, identity)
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
#[decorator(__standard)]
#[inline]
pub fn lru_cache<S: NoReceiver, A, K, R>(
    call: Call<S, A, R>,
    capacity: usize,
    #[default(Arguments)] key: impl KeyFor<A, Key = K>,
    #[default(None as Option<Duration>)] ttl: impl Ttl,
    #[default(Duration::MAX)] wait: Duration,
) -> R
where
    K: Send + 'static,
    R: Clone + Send + 'static,
{
    let table = call.state_with(|| Table::new(Some(capacity), None));
    cached_call(call, &mut Request { table, key, ttl: ttl.into(), wait }, keep_all, identity)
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
#[decorator(refuses_futures, __standard)]
#[inline]
pub fn cache_ok<S: NoReceiver, A, K, T, E>(
    call: Call<S, A, Result<T, E>>,
    #[default(Arguments)] key: impl KeyFor<A, Key = K>,
    #[default(None as Option<Duration>)] ttl: impl Ttl,
    #[default(Duration::MAX)] wait: Duration,
) -> Result<T, E>
where
    K: Send + 'static,
    T: Clone + Send + 'static,
{
    let table = call.state_with(|| Table::new(None, None));
    cached_call(call, &mut Request { table, key, ttl: ttl.into(), wait }, keep_ok, Ok)
}

/// Like [`cache()`], but in a [`Cache`](crate::decorators::Cache) or a
/// [`Memo`](crate::decorators::Memo) of yours: a `static` to count and clear, or a field, which gives
/// each instance its own.
///
/// The receiver is no part of the key, so a `static` on a method needs `key = (self.id, ..)`. A method
/// that takes `&mut self` cannot also lend a field: make that field an `Arc<Cache>` and write
/// `cache_in(self.cache.clone())`.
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
#[decorator(__standard, __earlier_type_count = 4)]
#[inline]
pub fn cache_in<S, A, Q: KeyFor<A, Key = K>, K, R: Clone, Kind>(
    call: Call<S, A, R>,
    cache: impl Deref<Target: CacheSource<K, R, Kind>>,
    #[default(Arguments)] key: Q,
    #[default(None as Option<Duration>)] ttl: impl Ttl,
    #[default(Duration::MAX)] wait: Duration,
) -> R {
    let table = (*cache).table(|| call.state());
    cached_call(call, &mut Request { table, key, ttl: ttl.into(), wait }, keep_all, identity)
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
#[decorator(refuses_futures, __standard, __earlier_type_count = 5)]
#[inline]
pub fn cache_ok_in<S, A, Q: KeyFor<A, Key = K>, K, T: Clone, E, Kind>(
    call: Call<S, A, Result<T, E>>,
    cache: impl Deref<Target: CacheSource<K, T, Kind>>,
    #[default(Arguments)] key: Q,
    #[default(None as Option<Duration>)] ttl: impl Ttl,
    #[default(Duration::MAX)] wait: Duration,
) -> Result<T, E> {
    let table = (*cache).table(|| call.state());
    cached_call(call, &mut Request { table, key, ttl: ttl.into(), wait }, keep_ok, Ok)
}

/// What a cache of every result stores.
fn keep_all<R: Clone>(result: &R) -> Option<R> {
    Some(result.clone())
}

/// What a cache of `Ok` results stores.
fn keep_ok<T: Clone, E>(result: &Result<T, E>) -> Option<T> {
    result.as_ref().ok().cloned()
}
