//! Dispatch that the compiler resolves.

/// What sealed sets and `#[class]` enums expand to.
pub mod private {}
