//! `#[decorator]` defines a decorator, and `#[wraps]` applies it.

mod define;
mod protocol;
mod wraps;

pub use define::{arguments, decorator};
pub use wraps::wraps;
