//! What a decorator sees of a call, and how the call reaches the wrapped body.

mod attributes;
#[doc(hidden)]
mod bound;
mod call;
#[doc(hidden)]
mod handover;
mod info;
pub(crate) mod lend;
#[cfg(feature = "std")]
pub(crate) mod state;
#[doc(hidden)]
mod sync_only;
mod unchecked;

pub mod public {
    pub use super::attributes::{decorator, wraps};
    pub use super::{call::Call, info::FunctionInfo};
}

#[doc(hidden)]
pub mod private {
    pub use super::bound::BoundCall;
    pub use super::call::Returns;
    pub use super::handover::{Keep, Once, Repeat};
    pub use super::info::Site;
    pub use super::sync_only::{DeclaresNoStatic, ProceedsInSight, ProceedsOutsideClosures};
    pub use crate::__in_an_impl_give_the_decorator_the_option_associated;
    pub use overload_macros::wraps as wraps_from_above;
}
