//! `#[decorator]` defines a decorator, and `#[wraps]` applies it.
//!
//! `define` and `wraps` know nothing of each other. What they must agree on is in `protocol` and
//! `turbofish`.

mod define;
mod protocol;
mod turbofish;
mod wraps;

pub use define::{arguments, decorator};
pub use wraps::wraps;
