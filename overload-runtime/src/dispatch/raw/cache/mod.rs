//! Call targets, and the table that a call finds them in without a lock.
//!
//! Where a parameter is an accessor's answer, its target has a `question`, which is made of `steps`. What
//! that gives waits in `answers`.

pub mod answers;
pub mod cache_entry;
pub mod call_target;
pub mod entries;
mod hashing;
pub mod question;
pub mod shortcut;
pub mod steps;
pub mod table;
pub mod words;
pub mod writer;
