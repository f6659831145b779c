//! Dispatch that the compiler resolves.
//!
//! A sealed dispatcher offers each unbeaten method to a `Choice`, in code that an optimised build
//! turns into a `match` or into nothing. A constant runs the same code over the `Grid` of variants.
//!
//! `grid` uses `choice` and `const_string`, and `payload` uses `argument_checks`. No other file uses another.
#![allow(missing_docs, reason = "what generated code calls is public but hidden")]

mod argument_checks;
mod cast;
mod choice;
mod const_string;
mod failure;
mod grid;
mod lifetime_free;
mod payload;
mod variants;

/// What sealed sets and `#[class]` enums expand to.
pub mod private {
    pub use super::argument_checks::{assert_unchanged, still_held};
    pub use super::cast::{can_be_sized, is, require_static, retype};
    pub use super::choice::Choice;
    pub use super::failure::{Failure, IsOpen, Sealed};
    pub use super::grid::{Axis, Grid};
    pub use super::lifetime_free::{LifetimeFree, is_lifetime_free_class, retype_borrowed};
    pub use super::payload::{Emptied, Holds};
    pub use super::variants::{
        AnyVariants, At, DropProbe, PayloadVisitor, Variants, WithoutDrop, refuse_any,
    };
    pub use crate::__overload_if_dispatch as if_dispatch;
    pub use overload_macros::{
        __LifetimeFree as LifetimeFree, multidispatch, register, singledispatch,
    };
}
