//! Call targets, and the table that a call finds them in without a lock.

pub mod cache_entry;
pub mod call_target;
mod hashing;
pub mod shortcut;
pub mod table;
pub mod writer;
