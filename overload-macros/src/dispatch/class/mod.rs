//! `#[class]`, `is_a!` and `add_is_a!`: the hierarchy.

mod attribute;
mod edges;
mod variants;

pub use attribute::class;
pub use edges::{add_is_a, is_a};
