//! The error for a `dyn` overload that joins a set without a table.
//!
//! The overload calls `set::__overload_table()`. Only a `dyn` set has that as an inherent function;
//! for any other, rustc finds the one below, whose bound words the error.

use crate::dispatch::private::DynamicSet;

/// Stands in for the inherent function that `#[overload(dyn)]` gives a set.
pub trait WithoutTable {
    /// Does not compile.
    fn __overload_table() -> DynamicSet
    where
        Self: HasTable,
    {
        Self::table()
    }
}

impl<T> WithoutTable for T {}

/// Holds for no type.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no `apply` for this overload to join",
    label = "this set is not `dyn`",
    note = "open the set with `#[overload(dyn)]`, or leave out `dyn` here"
)]
pub trait HasTable {
    /// The set's table.
    fn table() -> DynamicSet;
}
