//! The standard decorators. Each serves sync and async functions.
//!
//! | Decorator | What it does |
//! |---|---|
//! | `cache`, `lru_cache(n)`, `cache_ok` | remember a function's results |
//! | `cache_in(c)`, `cache_ok_in(c)` | the same in a `Memo` or a `Cache`, which you can count and clear, or keep in a field for one instance |
//! | `cached_property(&cell) -> &T` | computes once into a `OnceCell` or `OnceLock`, and lends the result |
//! | `retry(attempts)`, `retry_with(delays, when)` | repeat a call that returns `Err` |
//! | `requires(condition, error)`, `checked(result)` | return an error in place of running the body |
//! | `timed(report)` | reports how long each call took |
//! | `traced` | runs each call in a `tracing` span; needs the `tracing` feature |
//!
//! The caches and `timed` need the `caches` feature, which is on by default.
//!
//! ```
//! use overload_runtime::decorators::{requires, retry};
//! use overload_runtime::wraps;
//!
//! #[wraps(requires(!replies.is_empty(), "no replies"), retry(3))]
//! fn next_number(replies: &mut Vec<&str>) -> Result<u8, String> {
//!     replies.remove(0).parse().map_err(|_| "not a number".into())
//! }
//!
//! assert_eq!(next_number(&mut vec!["x", "7"]), Ok(7));
//! assert_eq!(next_number(&mut vec![]), Err("no replies".into()));
//! ```

// `caches`, `checks`, `property`, `retries`, `spans` and `timing` hold the decorators. `arguments`,
// `mutex` and `timer` are helpers that several of them share.
//
// In every signature, `S` is the receiver, `A` the tuple of the arguments, and `R` or `Result<T, E>`
// the result, as in `Call<S, A, R>`. A decorator that is defined twice has a sync and an async body.
#[cfg(feature = "caches")]
mod arguments;
#[cfg(feature = "caches")]
mod caches;
mod checks;
#[cfg(feature = "caches")]
mod mutex;
mod property;
mod retries;
#[cfg(feature = "tracing")]
mod spans;
#[cfg(feature = "caches")]
mod timer;
#[cfg(feature = "caches")]
mod timing;

pub use checks::{checked, requires};
pub use property::cached_property;
pub use retries::{retry, retry_with};
#[cfg(feature = "tracing")]
pub use spans::traced;
#[cfg(feature = "caches")]
pub use {
    caches::{Cache, CacheKey, Memo, cache, cache_in, cache_ok, cache_ok_in, lru_cache},
    timing::timed,
};
