//! What overloads need at compile time. None of it leaves a trace in an optimised build.

mod advice;
mod arity;
mod borrowed_forms;
mod candidate;
mod coercion;
mod index;
mod inference;
mod keywords;
#[cfg(feature = "std")]
mod missing_apply;
mod open_types;
mod outcome;
mod preview;
mod printing;
mod probe;
pub mod public;
mod receivers;
mod selection;
mod slots;
mod steps;

/// What the code that `#[overload]` and `call!` generate needs.
pub mod private {
    #[cfg(feature = "std")]
    pub use super::missing_apply::*;
    pub use super::{
        arity::*, borrowed_forms::*, candidate::*, coercion::*, index::Marks, inference::*,
        keywords::*, outcome::*, receivers::*, selection::*, slots::*,
    };
    pub use crate::__overload_if_std as if_std;
    pub use overload_macros::{__call as call, __overloaded_impl as overloaded_impl};
}
