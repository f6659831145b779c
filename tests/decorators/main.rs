//! `#[wraps]` and `#[decorator]`.
#![deny(warnings)]

mod arrows;
mod asynchronous;
mod blocks;
mod bodies;
mod calls;
mod defining;
mod dispatchers;
mod evaluation_order;
mod forbidden_lints;
mod hostile;
mod injected_borrows;
mod injection;
mod keywords;
mod namesakes;
mod outer;
mod own_arguments;
mod registries;
mod returned_futures;
mod sending;
mod signatures;
mod stacking;
mod support;
mod unsafe_boundary;
