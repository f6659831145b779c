//! Sealed sets.
#![deny(warnings)]
#![forbid(unsafe_code)]

mod borrowed;
mod brute_force;
mod by_value;
mod class_enums;
mod combination;
mod enums;
mod generic;
mod guards;
mod hostile_scopes;
mod in_impls;
mod nested;
mod receivers;
mod shapes;
mod signatures;
mod swap;
