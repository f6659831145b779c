//! Chooses among the overloads of a set.

pub mod candidate;
pub mod index;
pub mod open_types;
pub mod preview;
pub mod printing;
pub mod probe;
pub mod selection;
pub mod steps;
