//! What overloads need at compile time. None of it leaves a trace in an optimised build.

mod advice;
mod arity;
mod borrowed_forms;
mod keywords;
#[cfg(feature = "std")]
mod missing_apply;
mod outcome;
pub mod public;

/// What the code that `#[overload]` and `call!` generate needs.
pub mod private {
    #[cfg(feature = "std")]
    pub use super::missing_apply::*;
    pub use super::{arity::*, borrowed_forms::*, keywords::*, outcome::*};
    pub use overload_macros::__call as call;
}
