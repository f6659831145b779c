//! What `call!` and `#[calls]` make of a call. Each file uses only those above it.
//!
//! | File | Holds |
//! |---|---|
//! | [`callee`] | what a call names |
//! | [`arguments`] | its arguments, parsed and classified |
//! | [`choosing_closure`] | the closure in which rustc chooses the overload |
//! | [`packed_argument`] | all the arguments as one value, for keywords |
//! | [`entry_call`] | the call of the entry point, with a sketch |
//! | [`call_macro`], [`calls_attribute`] | finding the calls to rewrite |

mod arguments;
mod call_macro;
mod callee;
mod calls_attribute;
mod choosing_closure;
mod entry_call;
mod packed_argument;

pub use call_macro::{call, rewrite_call};
pub use callee::{Callee, is_associated};
pub use calls_attribute::calls;
pub use packed_argument::bind;
