//! Makes rustc print the internal names in the errors of calls without their paths.
//!
//! rustc leaves out the path of an item if no other item that it can reach has that name. It does not
//! look inside `__private`, which is hidden, but does follow a hidden `pub use` of this module.
//!
//! A user's type of the same name would get its path printed, and rustc might suggest an import from
//! here. So the names that a user could also have chosen start with `__`.

pub use super::arity::{
    Takes0, Takes1, Takes2, Takes3, Takes4, Takes5, Takes6, Takes7, Takes8, Takes9, Takes10,
    Takes11, Takes12, Takes13, Takes14, Takes15, Takes16,
};
pub use super::binding::coercion::{
    Closure as __Closure, Concrete as __Concrete, Early as __Early, Preview as __Preview,
    Value as __Value,
};
pub use super::binding::inference::InferenceDefault;
pub use super::binding::keywords::{
    Arguments as __Arguments, ListsKeyword, NotGivenTwice, Search as __Search, TakesKeywords,
    keyword as __keyword,
};
pub use super::binding::slots::{
    ArgumentGiven, Key as __Key, Name as __Name, Named as __Named, Optional as __Optional,
    Required as __Required, Slot as __Slot,
};
pub use super::ranking::call_state::CallState as __CallState;
pub use super::ranking::candidate::{
    Chosen as __Chosen, Facts as __Facts, Fits as __Fits, Overload, Rank as __Rank,
};
pub use super::ranking::failures::{HasBestOverload, Misfit as __Misfit, Tie as __Tie};
pub use super::ranking::index::Marks as __Marks;
pub use super::ranking::selection::{BeginCall, SetArguments, shape_marker};
