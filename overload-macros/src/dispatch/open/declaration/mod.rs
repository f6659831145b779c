//! The declaration of an open dispatcher. See `tests/expansions/dispatch_single.expanded.rs`.
//!
//! ```text
//! #[singledispatch] fn show(value: &dyn Any, depth: u8) -> String { fallback }
//! // becomes
//! fn show(value: &dyn Any, depth: u8) -> String {
//!     let ((a0, (a1, ())), thunk, target) = <show>::handle().select((erase(value), (Passed(depth), ())));
//!     thunk(a0, a1, target)
//! }
//! enum show {}
//! impl show { /* the handle, the functions that macros call, and the fallback */ }
//! ```
//!
//! | Layer | Files |
//! |---|---|
//! | the model | `form`, `dispatched`, `model` |
//! | the table's types and contents | `thunk_type`, `descriptor`, `handle`, `preparations` |
//! | the functions that are called | `arguments`, `interface`, `swap` |
//! | all of it together | `expansion` |

mod arguments;
mod descriptor;
mod dispatched;
mod expansion;
mod form;
mod handle;
mod interface;
mod model;
mod preparations;
mod swap;
mod thunk_type;

pub use dispatched::{MOST_DISPATCHED, mask_of};
pub use expansion::{Expansion, expand};
pub use model::Location;
