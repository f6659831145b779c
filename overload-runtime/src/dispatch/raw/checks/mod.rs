//! Questions that generated code asks rustc. Nothing here runs.

pub mod qualifiers;
pub mod type_probe;
