//! Writes the body of a wrapped function.

mod async_trait;
mod layers;
mod nesting;
mod passing;
mod result_type;

pub use layers::{Stack, is_wrapped, wrap};
