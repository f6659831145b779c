//! The data of one table. Nothing here locks or waits.
//!
//! | Module | Job |
//! |---|---|
//! | `key` | which arguments can be a key, and how a borrowed key is compared with a stored one |
//! | `recency` | the order in which results were used, for eviction |
//! | `deadlines` | the order in which results expire |
//! | `entries` | the keys and results; keeps both orders up to date |

pub mod deadlines;
pub mod entries;
pub mod key;
pub mod recency;
