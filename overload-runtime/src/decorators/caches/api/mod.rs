//! What users name. Each module uses only those above it in this table.
//!
//! | Module | Job |
//! |---|---|
//! | `memo` | `Memo`: one function's table, which a user can read and change by key |
//! | `cache` | `Cache`: a `Memo` for each function that uses it |
//! | `cache_source` | finds the table in whatever `cache_in` is given |
//! | `decorators` | the five caching decorators |

pub mod cache;
mod cache_source;
pub mod decorators;
pub mod memo;
