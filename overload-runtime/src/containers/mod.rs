//! Python's slices, and wrappers that forward to what they hold.

mod bound;
mod display;
mod error;
mod forward;
mod macros;
mod slice;
mod sliced;

pub mod public {
    pub use super::error::SliceError;
    pub use super::macros::delegate;
    pub use super::slice::Slice;
    pub use super::sliced::Sliced;
}

/// What `slice!` and `#[delegate]` expand to.
pub mod private {
    pub use super::bound::{part, slice};
    pub use super::forward::{Accepts, Reborrow, Same, pipe, search};
    pub use overload_macros::__slice;
}
