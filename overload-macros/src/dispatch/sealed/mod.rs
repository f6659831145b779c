//! `sealed`: dispatchers whose methods all stand in one item, so that the compiler resolves them.
//!
//! Tokens cannot tell whether two classes are one type. They need not: methods that apply to one
//! call have the same type wherever both name one, so how they compare depends only on their
//! [ranks](rank). Whether a method applies is left to rustc.
//!
//! Generated code calls the runtime by paths, as a user's blanket trait can capture `choice.entry()`.
//! It is written so that rustc's lints stay silent, as an `#[allow]` clashes with a user's `#![forbid]`.

mod arguments;
mod block;
mod choice;
mod declaration;
mod guard;
mod hidden;
mod home;
mod interface;
mod method;
mod next;
mod rank;
mod set;
mod stages;

pub use block::expand;
