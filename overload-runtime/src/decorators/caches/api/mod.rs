//! What users name. Each module uses only those above it in this table.
//!
//! | Module | Job |
//! |---|---|
//! | `summary` | what `Debug` prints of a `Memo` or a `Cache` |
//! | `memo` | `Memo`: one function's table, which a user can read and change by key |
//! | `cache` | `Cache`: a `Memo` for each function that uses it |
//! | `cache_source` | finds the table in whatever `cache_in` is given |
//! | `bounds` | traits that exist to give a wrong use a clear error |
//! | `cached_call` | one call through a table, sync or async |
//! | `decorators` | the five caching decorators |

mod bounds;
pub mod cache;
mod cache_source;
mod cached_call;
pub mod decorators;
pub mod memo;
mod summary;
