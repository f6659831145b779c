//! The caching decorators. Each module uses only those after it in this list.
//!
//! | Module | Job |
//! |---|---|
//! | `decorators` | the five decorators, which differ in where the table is and which results they keep |
//! | `home`, `per_function`, `memo` | the tables that a user holds |
//! | `turns` | a table's waiting alone, for `cached_property` |
//! | `table` | who gets a result, who runs the body, and who waits |
//! | `runs`, `waiting`, `pulse`, `flight`, `circles`, `run_stack` | how a caller waits, and when it must not |
//! | `entries`, `recency`, `deadlines` | the keys and results, and the two orders in which they go |
//! | `key`, `lock`, `platform` | borrowed keys; the table's lock; clocks and threads |

mod circles;
mod deadlines;
mod decorators;
mod entries;
mod flight;
mod home;
mod key;
mod lock;
mod memo;
mod per_function;
mod platform;
mod pulse;
mod recency;
mod run_stack;
mod runs;
mod table;
#[cfg(test)]
mod tests;
mod turns;
mod waiting;

pub use self::decorators::{cache, cache_in, cache_ok, cache_ok_in, lru_cache};
pub use self::{key::CacheKey, memo::Memo, per_function::Cache, turns::Turns};
