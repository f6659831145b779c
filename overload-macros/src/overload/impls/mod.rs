//! An overload as trait impls, for the entry points that several overloads share.
//!
//! ```text
//! fn first<T>(items: &[T]) -> Option<&T>
//! // gets, for the plain call (`plain_call.rs`)
//! impl<'a, T> Takes1<&'a [T], (Tag<T>,)> for first {
//!     type Output = Returns<Option<&'a T>>;
//!     fn call(items: &'a [T]) -> Returns<..> { Returns::new(Holder::first(items)) }
//! }
//! // and for `call!` the like of it, with a list of slots (`call_macro.rs`)
//! impl<'a, T, Test: Passes<SLOTS>> Overload<Tag<T>, (), SLOTS, FACTS, Test> for first { .. }
//! ```
//!
//! The *tag* is an empty type that belongs to one overload. The *outcome* is what `call` returns,
//! here `Returns<..>`. `tests/expansions/overload_functions.expanded.rs` has whole impls.
//!
//! These impls have no `#[diagnostic]` attribute, as `#![no_implicit_prelude]` hides that name.

mod builder;
mod call_macro;
mod deferred_call;
mod outcome;
mod plain_call;

pub use builder::{ImplBuilder, SetMembership, impl_at_signature, import_runtime};
pub use outcome::finished_type;
pub use plain_call::unsafe_set_impl;
