//! The code for one sealed dispatcher. `stages` has a sketch of it.
//!
//! Generated code calls the runtime by paths, as a user's blanket trait could capture `choice.entry()`.
//! It is written so that rustc's lints stay silent, as an `#[allow]` clashes with a user's `#![forbid]`.
//!
//! | Layer | Files |
//! |---|---|
//! | expressions | `arguments`, `retype`, `variants` |
//! | declaring and calling functions | `hidden`, `call`, `swap` |
//! | choosing a candidate | `guard`, `search`, `checks` |
//! | `next_method!` | `next_signature`, `next` |
//! | whole functions | `stages`, `interface` |

mod arguments;
mod call;
mod checks;
mod guard;
mod hidden;
mod interface;
mod next;
mod next_signature;
mod retype;
mod search;
mod stages;
mod swap;
mod variants;

pub use hidden::add_method_attributes;
pub use interface::{Expansion, expand};
