//! `#[wraps]` and `#[decorator]`.
#![deny(warnings)]

mod asynchronous;
mod blocks;
mod bodies;
mod calls;
mod defining;
mod hostile;
mod signatures;
mod stacking;
mod support;
