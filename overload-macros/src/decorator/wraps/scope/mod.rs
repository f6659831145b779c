//! Brings the receiver and the parameters back into scope inside each closure.

mod bindings;
mod self_renaming;

pub use bindings::{Bindings, Param};
