//! `#[overload]` and `call!`.
#![deny(warnings)]

mod asynchronous;
mod defaults;
mod dynamic;
mod forbidden_lints;
mod functions;
mod generic_defaults;
mod hostile_scopes;
mod keywords;
mod listed_calls;
mod methods;
mod open_types;
mod operators;
mod ordinary_calls;
mod primary;
mod ranking;
mod signatures;
mod stacking;
mod traits;
mod variadic;
mod visibility;
