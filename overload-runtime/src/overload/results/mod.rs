//! What an overload takes as `self` or as a borrow, and what it hands back.
//!
//! [`outcome`] wraps a result, and [`deferred`], [`undecided`] and [`undecided_unsafe`] build on it.
//! The other files stand alone.

pub mod borrowed_forms;
pub mod deferred;
pub mod function_output;
pub mod outcome;
pub mod receivers;
pub mod same;
pub mod undecided;
pub mod undecided_unsafe;
