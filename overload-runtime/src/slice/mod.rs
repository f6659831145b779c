//! Python's slices.

mod display;
mod error;
mod macros;
mod parts;
mod range;
mod sliced;

pub mod public {
    pub use super::{error::SliceError, range::Slice, sliced::Sliced};
}

/// What `slice!` expands to.
pub mod private {
    pub use super::parts::{part, slice};
    pub use overload_macros::__slice;
}
