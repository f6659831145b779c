//! What a decorator sees of a call, and how the call reaches the wrapped body.

#[doc(hidden)]
pub(crate) mod adapting;
mod attributes;
mod call;
#[doc(hidden)]
mod fitting;
mod function_info;
#[doc(hidden)]
mod futures;
#[doc(hidden)]
mod held_call;
#[doc(hidden)]
mod ignored;
#[doc(hidden)]
mod injected;
#[doc(hidden)]
mod lending;
#[doc(hidden)]
mod needs;
#[doc(hidden)]
mod nesting;
#[doc(hidden)]
mod parts;
pub(crate) mod passing;
#[doc(hidden)]
mod returns;
mod reuse;
#[doc(hidden)]
mod selected;
#[doc(hidden)]
mod slot;
#[cfg(feature = "std")]
pub(crate) mod state;
#[doc(hidden)]
mod sync_only;
#[doc(hidden)]
mod turbofish;
#[cfg(feature = "std")]
mod typed_states;

pub mod public {
    pub use super::attributes::{decorator, wraps};
    pub use super::{call::Call, function_info::FunctionInfo};
}

#[doc(hidden)]
pub mod private {
    pub use super::adapting::{adapt, identify, make_error};
    #[allow(deprecated)]
    pub use super::attributes::MACRO_IS_NOT_WRAPPED;
    pub use super::function_info::Site;
    pub use super::futures::NoFuture;
    pub use super::held_call::{Holds, Occupied};
    pub use super::ignored::{Ignored, StandIn};
    pub use super::injected::{next_injected, no_more_injected};
    pub use super::lending::{
        BoundCall, Input, Loan, Nothing, Seal, Sealed, SharedLoan, Supplied, SyncInput, SyncSealed,
    };
    pub use super::needs::{Hidden, Keep, Needs, Once, Repeat, Sent, Standard, Stays};
    pub use super::nesting::Innermost;
    pub use super::parts::{NotCopy, Part};
    pub use super::passing::{Owned, Returned, Shared, Unique, shape};
    pub use super::returns::{Outcome, Returns};
    pub use super::selected::{AlreadyOwned, Selected};
    pub use super::sync_only::{
        DeclaresNoStatic, InjectsNoInnerBorrow, ProceedsInSight, ProceedsOutsideClosures,
    };
    pub use super::turbofish::Placeholders;
    pub use crate::__in_an_impl_give_the_decorator_the_option_associated;
    pub use overload_macros::{__arguments, wraps as wraps_from_above};
}
