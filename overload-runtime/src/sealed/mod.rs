//! Dispatch that the compiler resolves.
#![allow(missing_docs, reason = "what generated code calls is public but hidden")]

mod cast;
mod variants;

/// What sealed sets and `#[class]` enums expand to.
pub mod private {
    pub use super::cast::{cast, cast_mut, cast_ref, is, retype};
    pub use super::variants::{AnyVariants, At, Holds, PayloadVisitor, Variants, refuse_repeats};
}
