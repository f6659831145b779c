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
//! 1. `wrapper`, `target` and `returns` read what the user wrote.
//! 2. `deref_search` finds the value that has the trait, and `turbofish` decides on generic
//!    arguments.
//! 3. `forwarder` writes the body of one function.
//! 4. `expand` gives those bodies to a block or to a single method.

mod deref_search;
mod expand;
mod forwarder;
mod returns;
mod target;
mod turbofish;
mod wrapper;

pub use expand::delegate;
