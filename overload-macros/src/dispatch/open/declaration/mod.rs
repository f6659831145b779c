//! A dispatcher's declaration.
//!
//! ```text
//! #[singledispatch] fn show(value: &dyn Any, depth: u8) -> String { fallback }
//! // becomes
//! fn show(value: &dyn Any, depth: u8) -> String {
//!     let ((a0, (a1, ())), thunk, step) = <show>::handle().select((hold(value), (Passed(depth), ())));
//!     thunk(a0, a1, step)
//! }
//! enum show {}
//! impl show { /* the handle, the twins that macros call, and the fallback */ }
//! ```

mod dispatched;
mod expansion;
mod handle;
mod interface;
mod model;
mod preparations;

pub use dispatched::{MOST_DISPATCHED, mask_of};
pub use expansion::{Declared, expand};
pub use model::Home;
