//! `#[wraps]`, `#[decorator]` and the standard decorators.
#![deny(warnings)]

mod asynchronous;
mod blocks;
mod bodies;
mod calls;
mod defining;
mod hostile;
mod signatures;
mod support;
