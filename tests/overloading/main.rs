//! `#[overload]` and `call!`.
#![deny(warnings)]

mod asynchronous;
mod defaults;
mod dynamic;
mod functions;
mod keywords;
mod methods;
mod operators;
