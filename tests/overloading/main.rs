//! `#[overload]` and `call!`.
#![deny(warnings)]

mod asynchronous;
mod defaults;
mod dynamic;
mod functions;
mod hostile_scopes;
mod keywords;
mod methods;
mod operators;
mod signatures;
mod stacking;
mod visibility;
mod ranking;
mod ordinary_calls;
mod primary;
mod listed_calls;
mod generic_defaults;
mod variadic;
mod traits;
