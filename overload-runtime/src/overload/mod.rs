//! What overloads need at compile time. None of it leaves a trace in an optimised build.

mod arity;
#[cfg(feature = "std")]
mod dynamic;
mod hints;
mod keywords;
mod outcome;
pub mod public;
mod views;

/// What the code that `#[overload]` and `call!` generate needs.
pub mod private {
    #[cfg(feature = "std")]
    pub use super::dynamic::*;
    pub use super::{arity::*, keywords::*, outcome::*, views::*};
    pub use overload_macros::__call as call;
}
