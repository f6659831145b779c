//! `#[delegate(target)]`: gives a body to each function that has none.
//!
//! ```text
//! #[delegate(self.0)] impl Wrapper { #[returns(Self)] fn head(&self, count: usize) -> Self; }
//! // becomes
//! impl Wrapper { fn head(&self, count: usize) -> Self { Self(self.0.head(count)) } }
//! ```
//!
//! The *wrapper* is the type of the `impl`, and the *target* is the expression that its methods
//! forward to. tests/expansions/delegate.expanded.rs has a whole expansion.
//!
//! Each layer uses only those before it:
//!
//! 1. `wrapper`, `target`, `options` and `returns` read what the user wrote.
//! 2. `deref_search` finds the value that has the trait, `turbofish` decides on generic arguments,
//!    and `arms` puts a call in each arm of a `match`.
//! 3. `forwarder` writes the body of one function.
//! 4. `fill` gives those bodies to a block or to a single method.
//! 5. `whole_trait` lists a trait's methods, for `all` and for enums.
//! 6. `expand` chooses among these by the item.

mod arms;
mod deref_search;
mod expand;
mod fill;
mod forwarder;
mod options;
mod returns;
mod target;
mod turbofish;
mod whole_trait;
mod wrapper;

pub use expand::delegate;
pub use whole_trait::{delegatable, delegated_impl};
