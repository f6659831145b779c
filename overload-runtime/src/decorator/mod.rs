//! What a decorator sees of a call, and how the call reaches the wrapped body.

mod attributes;
#[doc(hidden)]
mod body_input;
#[doc(hidden)]
mod bound_call;
mod call;
mod function_info;
mod loan;
pub(crate) mod passing;
mod reuse;
#[cfg(feature = "std")]
pub(crate) mod state;
#[doc(hidden)]
mod sync_only;
#[cfg(feature = "std")]
mod typed_states;

#[cfg(feature = "std")]
pub(crate) use passing as lend;

pub mod public {
    pub use super::attributes::{decorator, wraps};
    pub use super::{call::Call, function_info::FunctionInfo};
}

#[doc(hidden)]
pub mod private {
    pub use super::body_input::{Keep, Once, Repeat};
    pub use super::bound_call::BoundCall;
    pub use super::call::Returns;
    pub use super::function_info::Site;
    pub use super::sync_only::{DeclaresNoStatic, ProceedsInSight, ProceedsOutsideClosures};
    pub use crate::__in_an_impl_give_the_decorator_the_option_associated;
    pub use overload_macros::wraps as wraps_from_above;
}
