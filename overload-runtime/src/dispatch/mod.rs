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
    pub use super::raw::shortcut::Shortcut;
    pub use super::report::{DispatchError, DispatchErrorKind};
    pub use super::resolution::MethodRole;
}

pub mod private {
    pub use super::inspect::inspect;
    pub use super::raw::apply::{DynamicSet, boxed};
    pub use super::raw::argument::{
        Argument, OwnedArgument, Passed, hold, peek, peek_in_place, swap_if,
    };
    pub use super::raw::declared::{Counted, Exact, Form, Generic, Object};
    pub use super::raw::description::{
        Core, Description, Instances, Method, Prepared, Source, declared_vtable,
    };
    pub use super::raw::future::{Pending, pending};
    pub use super::raw::global::{Registration, lock};
    pub use super::raw::handle::{Handle, closed, open, within};
    pub use super::raw::hints::{
        Borrow, Boxed, Concrete, CopiedText, Pointing, Str, Unfit, Unsized, Value, marked,
        with_class,
    };
    pub use super::raw::lending::{After, Before, Lend};
    pub use super::raw::miss::Extras;
    pub use super::raw::next::{Around, Like, Offer, Primary};
    pub use super::raw::place::{AutoTraitProbe, Place, Places, Unmarked};
    pub use super::raw::plan::Asked;
    pub use super::raw::pointer::{InPlace, Lent};
    pub use super::raw::preparation::{GENERIC_FALLBACK, PreparationProbe, Prepares, Unprepared};
    pub use super::raw::probe::{Otherwise, Probe, Probed, Static, StaticIf, form};
    pub use super::raw::qualifiers::{Closed, Open, Shape};
    pub use super::raw::signature::Parameters;
    pub use super::raw::step::Step;
    pub use super::raw::temporary::{Space, Temporary, by_from};
    pub use super::raw::world::World;
    pub use super::resolution::Site;
    pub use core::any::Any;
    pub use core::marker::{Send, Sync};
    pub use core::mem::offset_of;
    pub use inventory::submit;
    pub use overload_macros::{__dispatch, __first_statement};
    pub use std::boxed::Box;
}
