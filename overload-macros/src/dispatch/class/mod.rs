//! `#[class]`, `is_a!` and `add_is_a!`, which build the hierarchy of classes.
//!
//! A *class* is a type that a method can be registered for. An *edge* puts one class under another.
//! `tests/expansions/class.expanded.rs` shows the output. Each layer uses only those above it:
//!
//! | Layer | Modules |
//! |---|---|
//! | shared parts | [`options`], [`edges`], [`variant_cases`], [`lifetime_free`] |
//! | what each kind of item gets | [`traits`], [`structs`], [`variants`] |
//! | the macros | [`attribute`], [`is_a`](mod@is_a) |

mod attribute;
mod edges;
#[cfg(feature = "dispatch")]
mod is_a;
mod lifetime_free;
mod options;
mod structs;
mod traits;
mod variant_cases;
mod variants;

pub use attribute::class;
#[cfg(feature = "dispatch")]
pub use is_a::{add_is_a, is_a};
pub use lifetime_free::derive as derive_lifetime_free;
pub use traits::WITNESS;
