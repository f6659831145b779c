//! `#[wraps]`, `#[decorator]` and the standard decorators.
#![deny(warnings)]

mod asynchronous;
mod blocks;
mod bodies;
mod caches;
mod calls;
mod defining;
mod hostile;
mod observing;
mod retries;
mod signatures;
mod stacking;
mod support;
