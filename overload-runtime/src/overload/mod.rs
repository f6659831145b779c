//! What overloads need at compile time. None of it leaves a trace in an optimised build.

mod advice;
mod arity;
mod binding;
#[cfg(feature = "std")]
mod missing_apply;
pub mod public;
mod ranking;
mod results;

/// What the code that `#[overload]` and `call!` generate needs.
pub mod private {
    pub use super::arity::*;
    pub use super::binding::{coercion::*, inference::*, keywords::*, slots::*};
    #[cfg(feature = "std")]
    pub use super::missing_apply::*;
    pub use super::ranking::{candidate::*, index::Marks, selection::*};
    pub use super::results::{borrowed_forms::*, outcome::*, receivers::*};
    pub use crate::__overload_if_std as if_std;
    pub use overload_macros::{__call as call, __overloaded_impl as overloaded_impl};
}
