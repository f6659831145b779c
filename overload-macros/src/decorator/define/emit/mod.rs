//! Writes the functions that a decorator becomes. tests/expansions/decorator.expanded.rs shows
//! them.
//!
//! Each layer uses only those before it:
//!
//! 1. `hidden_types` has the types and bounds that a form gets from the runtime. `own_params` and
//!    `key_shapes` each change one part of the user's signature.
//! 2. `derived_async` adds what only the derived async form needs.
//! 3. `forms` puts one form together.
//!
//! `placement` and `docs` stand alone: they say where the async form goes, and what rustdoc shows.

mod derived_async;
pub mod docs;
mod forms;
mod hidden_types;
#[cfg(feature = "caches")]
mod key_shapes;
mod own_params;
mod placement;

pub use forms::Forms;
pub use placement::place_async_form;
