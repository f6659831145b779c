//! Run-time dispatch. Each layer uses only those after it:
//!
//! `inspect`, `raw`, `registry`, `report`, `resolution`, `hierarchy`.

mod hierarchy;
mod inspect;
mod macros;
mod raw;
mod registry;
mod report;
mod resolution;

pub mod public {
    pub use super::inspect::{Dispatcher, Explanation, Method, hierarchy_dot};
    pub use super::raw::cache::shortcut::Shortcut;
    pub use super::report::{DispatchError, DispatchErrorKind};
    pub use super::resolution::MethodRole;
}

pub mod private {
    pub use super::hierarchy::AccessorSite;
    pub use super::inspect::inspect;
    #[allow(deprecated)]
    pub use super::macros::VARIADIC_HAS_NO_EFFECT;
    pub use super::macros::by_from;
    pub use super::raw::cache::answers::KeptAnswer;
    pub use super::raw::cache::call_target::CallTarget;
    pub use super::raw::checks::qualifiers::{Closed, Open, Shape};
    pub use super::raw::checks::type_probe::{
        Probe, ProbeDefaults, Probed, Static, StaticIf, form,
    };
    pub use super::raw::entry::apply::{DynamicSet, boxed};
    pub use super::raw::entry::call_mode::{CallMode, Trying};
    pub use super::raw::entry::describe::{NoAutoTraits, Place, Places};
    pub use super::raw::entry::frame::NextCall;
    pub use super::raw::entry::handle::{Handle, closed, open, within};
    pub use super::raw::entry::next_context::NextMethodContext;
    pub use super::raw::entry::preparation::{
        GENERIC_FALLBACK, PreparationProbe, Prepares, Unprepared,
    };
    pub use super::raw::entry::rewrap::{Around, ParameterType, Primary};
    pub use super::raw::erased::boxed_future::{Pending, pending};
    pub use super::raw::erased::ownership::{BorrowedCarrier, InPlace};
    pub use super::raw::params::argument::{Argument, OwnedArgument, erase, peek, peek_in_place};
    pub use super::raw::params::argument_list::{Arguments, swap_if};
    pub use super::raw::params::conversion::ConversionSlot;
    pub use super::raw::params::conversion::buffer::ConversionBuffer;
    pub use super::raw::params::declared_form::Form;
    pub use super::raw::params::opener::{Counted, Exact, Generic, Object};
    pub use super::raw::params::param_kind::{
        Borrow, Boxed, Concrete, CopiedText, Pointing, Str, Unfit, Unsized, Value,
        with_auto_traits, with_class,
    };
    pub use super::raw::params::pass_through::Passed;
    pub use super::raw::params::reborrow::{After, Before, Reborrow};
    pub use super::raw::params::signature::{At, Parameters};
    pub use super::raw::slow_path::descriptor::{
        Descriptor, DispatchCache, DispatcherRef, InstanceCaches, Method, Prepared, declared_vtable,
    };
    pub use super::raw::slow_path::guarded_call::GuardArguments;
    pub use super::raw::slow_path::lookup::SlowPathInputs;
    pub use super::raw::slow_path::startup::{Registration, lock};
    pub use super::raw::slow_path::state::DispatchState;
    pub use super::resolution::Site;
    pub use core::any::Any;
    pub use core::marker::{Send, Sync};
    pub use core::mem::offset_of;
    pub use inventory::submit;
    pub use overload_macros::{__dispatch, __first_statement};
    pub use std::boxed::Box;
}
