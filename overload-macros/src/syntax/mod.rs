//! Reading and rewriting Rust syntax. Nothing here knows of any attribute.

pub mod future_types;
pub mod generics;
pub mod guesses;
pub mod pointers;
pub mod print;
pub mod self_type;
pub mod spans;
pub mod tokens;
pub mod types;
