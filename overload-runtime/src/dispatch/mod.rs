//! Run-time dispatch.
//!
//! `hierarchy` knows the classes, `resolution` chooses among methods and `plan` lays a call out.
//! The `registry` holds them all and fills the tables in `raw`, which calls read without a lock.

mod apply;
mod audit;
mod class;
mod declaration;
mod error;
mod graph;
mod hierarchy;
mod inspect;
mod macros;
mod methods;
mod miss;
mod naming;
mod plan;
mod raw;
mod registry;
mod report;
mod resolution;
mod shape;
mod sorting;
#[cfg(test)]
mod tests;
mod view;

pub mod public {
    pub use super::declaration::MethodRole;
    pub use super::error::{DispatchError, DispatchErrorKind};
    pub use super::inspect::{Dispatcher, Explanation, Method};
    pub use super::raw::Shortcut;
    pub use super::registry::hierarchy_dot;
}

pub mod private {
    pub use super::apply::{DynamicSet, boxed};
    pub use super::class::Class;
    pub use super::declaration::{Declaration, Position, Site};
    pub use super::raw::argument::*;
    pub use super::raw::form::{Behind, Concrete, Object, Str, Threads, Unfit, Value};
    pub use super::raw::future::{NotSend, Pending, Probe, pending};
    pub use super::raw::handle::{Handle, Outline};
    pub use super::raw::next::{Around, Frame, Primary, Widen};
    pub use super::raw::{Mode, Step};
    pub use super::registry::{Core, Instances, Registration, Registry};
    pub use super::shape::{Closed, Open, Shape};
    pub use inventory::submit;
    pub use overload_macros::{__dispatch, __first_statement};
    pub use std::boxed::Box;
}
