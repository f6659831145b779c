//! The back end of sealed dispatch. All methods stand in one item, so the choice among them is compiled
//! to a `match`. See `tests/expansions/sealed_enums.expanded.rs` and `sealed_generic.expanded.rs`.
//!
//! Each layer uses only those above it.
//!
//! | Layer | Job |
//! |---|---|
//! | `model` | checks a dispatcher with its methods, and works out which method beats which |
//! | `emit` | generates the code for one dispatcher |
//! | `block` | runs those two on each dispatcher of the item, and puts the item together |

mod block;
mod emit;
mod model;

pub use block::expand;
