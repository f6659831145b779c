//! `#[decorator]` defines a decorator, and `#[wraps]` applies it. `#[collect]` registers a function.
//!
//! `define` and `wraps` know nothing of each other. What they must agree on is in `protocol` and
//! `turbofish`. `site` describes a function, for `wraps` and `collect`.

mod collect;
mod define;
mod protocol;
mod site;
mod turbofish;
mod wraps;

pub use collect::collect;
pub use define::{arguments, decorator};
pub use wraps::wraps;
