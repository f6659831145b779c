//! Reads and rewrites the body of a decorator.
//!
//! `call_uses` follows the call through the body, with the help of `nested_scopes` and `hand_on`.
//! `statics` moves a `static` out of it.

mod call_uses;
mod hand_on;
mod nested_scopes;
mod statics;

pub use call_uses::{CallUses, Form, Obstacle, follow_call};
pub use hand_on::arguments;
pub use statics::hoist_static;
