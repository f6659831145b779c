//! From what the planner has chosen to call targets and plans.

pub mod call;
mod failure;
mod linker;
pub mod new_target;
