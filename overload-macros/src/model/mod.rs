//! What every attribute shares: the model of an item and its signatures, and the steps around an
//! expansion. A fault that depends on the shape of a signature is mended here, once for all.
//!
//! Each layer uses only those above it:
//!
//! | Layer | Modules |
//! |---|---|
//! | helpers | [`names`], [`attributes`], [`options`], [`reading`] |
//! | the model | [`function`], [`item`], [`wraps_list`] |
//! | steps before an attribute expands | [`configure`], [`order`] |
//! | what the attributes of other crates see | [`neighbours`] |
//! | the entry, which runs those steps | [`context`] |

pub mod attributes;
pub mod configure;
mod context;
mod function;
mod item;
pub mod names;
pub mod neighbours;
pub mod options;
pub mod order;
pub mod reading;
pub mod wraps_list;

#[cfg(test)]
pub use context::Expander;
pub use context::{Context, expand};
pub use function::{Body, Forwarding, Function};
pub use item::{Block, Item, Member};
