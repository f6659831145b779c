//! What an overload takes as `self` and hands back.

pub mod borrowed_forms;
pub mod outcome;
pub mod receivers;
