//! Python's slices. Each module uses only those above it in this table.
//!
//! | Module | Job |
//! |---|---|
//! | `error` | `SliceError` |
//! | `sliced` | the iterator over the selected items |
//! | `slice_type` | `Slice`, and the arithmetic that fits it to a length |
//! | `display` | prints a `Slice` |
//! | `parts` | turns integers of any type into a start, a stop and a step |
//! | `from_range` | converts Rust's ranges |
//! | `macros` | `slice!` |

mod display;
mod error;
mod from_range;
mod macros;
mod parts;
mod slice_type;
mod sliced;

/// What the crate root exports.
pub mod public {
    pub use super::{error::SliceError, slice_type::Slice, sliced::Sliced};
}

/// What `slice!` expands to.
pub mod private {
    pub use super::parts::{part, slice};
    pub use overload_macros::__slice;
}
