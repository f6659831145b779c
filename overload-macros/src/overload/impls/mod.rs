//! An overload as trait impls, for the entry points that several overloads share.
//!
//! ```text
//! fn first<T>(items: &[T]) -> Option<&T>
//! // gets, for the plain call
//! impl<'a, T> Takes1<&'a [T], (Tag<T>,)> for first {
//!     type Output = Returns<Option<&'a T>>;
//!     fn call(items: &'a [T]) -> Returns<..> { Returns::new(Holder::first(items)) }
//! }
//! // and for `call!` the like of it, with a list of slots
//! impl<'a, T, Test: Passes<SLOTS>> Overload<Tag<T>, (), SLOTS, FACTS, Test> for first { .. }
//! ```
//!
//! No `#[diagnostic]` attribute can help here: `#![no_implicit_prelude]` hides that name.

mod call_macro;
mod header;
mod outcome;
mod plain_call;

pub use header::{Impls, Membership, implementation, import};
pub use outcome::finished;
pub use plain_call::{undecided, unsafe_set};
