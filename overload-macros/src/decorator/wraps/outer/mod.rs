//! `#[outer]` parameters, which callers give and only the decorators' arguments see.
//!
//! Such a parameter keeps its pattern in the signature, and each name in that is an *outer variable*.
//!
//! 1. `variables` finds them.
//! 2. `passing` takes each as far as the last decorator that reads it, and `hiding` keeps the body
//!    from naming one.

mod hiding;
mod passing;
mod variables;

pub use hiding::hide_from_body;
pub use passing::OuterPassing;
pub use variables::{OuterVariable, take_variables};
