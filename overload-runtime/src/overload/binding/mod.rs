//! Matches the arguments of a call to the parameters of one function.

pub mod coercion;
pub mod inference;
pub mod keywords;
pub mod slots;
