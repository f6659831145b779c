//! Puts plans, failures and the hierarchy into words.

pub mod audit;
pub mod dot;
mod error;
mod known_types;
mod names;
mod wording;

pub use error::{DispatchError, DispatchErrorKind};
pub use names::Names;
pub use wording::{Report, describe, kind_of};
