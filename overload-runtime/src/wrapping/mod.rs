//! What a decorator sees of a call, and how the call reaches the wrapped body.
//!
//! `#[wraps]` turns a function's body into one closure for each decorator; a decorator with its closure
//! is a *layer*. `tests/expansions/{wraps_function,decorator}.expanded.rs` show the code that uses
//! this module. Each folder uses only those before it:
//!
//! | Folder | What it holds |
//! |---|---|
//! | `state` | values that last between calls |
//! | `api` | what users name |
//! | `registry` | the functions that `#[collect]` lists |
//! | `storage` | where a call lies while its decorator runs |
//! | `checks` | bounds that give clear errors |
//! | `body` | how a decorator runs the next layer, and why that is sound |
//! | `probes` | questions about types that the macros leave to rustc |

mod api;
#[doc(hidden)]
mod body;
#[doc(hidden)]
mod checks;
#[doc(hidden)]
pub(crate) mod probes;
#[cfg(feature = "dispatch")]
mod registry;
#[cfg(feature = "caches")]
pub(crate) mod state;
#[doc(hidden)]
pub(crate) mod storage;

#[cfg(feature = "dispatch")]
pub use registry::registry_type::Registry;

/// What the crate's root exports.
pub mod public {
    pub use super::api::attributes::{collect, decorator, wraps};
    pub use super::api::{call::Call, function_info::FunctionInfo};
}

/// What generated code names, as `__private::decorator`.
#[doc(hidden)]
pub mod private {
    #[allow(deprecated)]
    pub use super::api::attributes::MACRO_IS_NOT_WRAPPED;
    pub use super::api::function_info::Site;
    pub use super::body::{
        AsArgument, BoundCall, ErasesFuture, Input, MakePendingCall, Nothing, PendingCall,
        Supplied, SyncInput, SyncPendingCall, type_of,
    };
    pub use super::checks::futures::NoFuture;
    pub use super::checks::injected_count::{next_injected, no_more_injected};
    pub use super::checks::returns::{Outcome, Returns};
    pub use super::checks::sync_only::{
        DeclaresNoStatic, ProceedsInSight, ProceedsOutsideClosures,
    };
    pub use super::probes::adapting::{adapt, identify, make_error};
    pub use super::probes::ignored::{Ignored, StandIn};
    pub use super::probes::nesting::Innermost;
    pub use super::probes::parts::{NotCopy, Part};
    pub use super::probes::selected::{AlreadyOwned, Selected};
    pub use super::probes::turbofish::{Allowed, Padding};
    #[cfg(feature = "dispatch")]
    pub use super::registry::{collected::Collected, registry_type::Maker};
    pub use super::storage::call_slot::NoFreeSlot;
    pub use super::storage::held_call::HoldsCall;
    pub use super::storage::needs::{Hidden, Keep, Needs, Once, Repeat, Sent, Standard, Stays};
    pub use super::storage::passing::{Owned, Returned, Shared, Unique, shape};
    pub use crate::__in_an_impl_give_the_decorator_the_option_associated;
    #[cfg(feature = "dispatch")]
    pub use inventory::submit;
    pub use overload_macros::{__arguments, wraps as wraps_from_above};
}
