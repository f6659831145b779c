//! The decorators that the crate ships.
#![deny(warnings)]

mod caches;
mod conditions;
mod keywords;
mod memos;
mod observing;
mod properties;
mod recursion;
mod retries;
#[allow(unused, reason = "shared with the tests of `#[wraps]`")]
#[path = "../decorators/support.rs"]
mod support;
mod turbofish;
mod waiting;
