//! Questions about types that `#[wraps]` cannot answer from tokens, and so leaves to rustc.
//!
//! Several use one pattern: an inherent method with a bound, and a trait's method of the same name, to
//! which rustc turns where that bound fails.

pub(crate) mod adapting;
pub(super) mod ignored;
pub(super) mod nesting;
pub(super) mod parts;
pub(super) mod selected;
pub(super) mod turbofish;
