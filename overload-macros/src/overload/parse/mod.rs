//! Reads the options of `#[overload]`, groups functions by name, and reports duplicates.

pub mod namesakes;
pub mod options;
pub mod overlap;
