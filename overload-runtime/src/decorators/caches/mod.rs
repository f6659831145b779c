//! The caching decorators. Each layer uses only those above it in this table.
//!
//! | Layer | Job |
//! |---|---|
//! | `sync` | the lock of a table, and what the caches need of threads and clocks |
//! | `store` | the keys and results of a table, and the order in which they are evicted or expire |
//! | `single_flight` | lets callers of one missing key wait for one run of the body, without deadlock |
//! | `table` | the results of one function, with their lock and their counts |
//! | `run` | one run of the body, from the miss until its result is stored |
//! | `lookup` | decides whether a caller gets a hit, waits, or runs the body |
//! | `once_gate` | a table that stores nothing, so that async `cached_property` can use its waiting |
//! | `api` | what users name: the five decorators, `Cache` and `Memo` |
//!
//! A *run* is one execution of the cached function's body. A *caller* is a thread in a sync function,
//! or a task in an async one. To follow one call, start at `api/cached_call.rs`.
//!
//! Two rules hold throughout:
//!
//! - No lock is held while a body runs, because the body may call the cached function again.
//! - Keys, results and wakers are dropped, and wakers woken, only after unlocking. That runs the
//!   user's code, which may be slow, panic, or use the same cache.
//!
//! The layers import each other through `super`, never through `crate`: `tests/model.rs` compiles
//! these files a second time, over loom's threads, and a `crate` path would lead out of that copy.

mod api;
mod lookup;
mod once_gate;
mod run;
mod single_flight;
mod store;
mod sync;
mod table;
#[cfg(test)]
mod tests;

pub use self::api::cache::Cache;
pub use self::api::decorators::{cache, cache_in, cache_ok, cache_ok_in, lru_cache};
pub use self::api::memo::Memo;
pub use self::once_gate::OnceGate;
pub use self::store::key::CacheKey;
