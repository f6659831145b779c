//! From what the planner has chosen to call targets and plans.
//!
//! Each layer uses only those after it: `call`; `linker`; `new_target`, `tree` and `failure`; `questions`;
//! `routes`; `follow`.

pub mod call;
mod failure;
mod follow;
mod linker;
pub mod new_target;
mod questions;
mod routes;
mod tree;
