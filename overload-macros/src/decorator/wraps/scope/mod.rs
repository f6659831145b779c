//! Brings the receiver and the parameters back into scope inside each closure.
//!
//! They move into the call, so a closure cannot capture them: it gets them as its input, and binds
//! them again. Each layer uses only those before it:
//!
//! 1. `self_in_macros` and then `self_renaming` rename `self`, which cannot be bound again.
//! 2. `receiver` and `params` take the receiver and the parameters from the signature.
//! 3. `bindings` writes the statements that bind them.

mod bindings;
mod params;
mod receiver;
mod self_in_macros;
mod self_renaming;

pub use bindings::{Bindings, InjectedInScope};
pub use params::WrappedParam;
