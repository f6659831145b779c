//! Reads the options of `#[overload]`, groups functions by name, and reports duplicates.

pub mod grouping;
pub mod options;
pub mod overlap;
pub mod overloads;
