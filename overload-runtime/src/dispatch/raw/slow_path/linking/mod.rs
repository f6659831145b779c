//! From what the planner has chosen to call targets and plans.
//!
//! Each layer uses only those after it: `call`; `linker`; `new_target`, `tree` and `failure`; `request`; `questions`;
//! `routes`; `follow`.

pub mod call;
mod failure;
mod follow;
mod linker;
mod location;
mod new_target;
mod questions;
pub mod request;
mod routes;
mod tree;
