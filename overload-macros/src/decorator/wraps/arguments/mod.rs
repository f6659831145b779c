//! Prepares the arguments of one decorator.
//!
//! They may read the receiver and the parameters, as in `#[wraps(retry(self.limit))]`. But those
//! move into the call, which is the decorator's first argument. So whatever reads them is evaluated
//! first:
//!
//! ```text
//! match (self.limit,) { (extra0,) => retry(make(.., self, ..), extra0) }
//! ```
//!
//! Each layer uses only those before it:
//!
//! 1. `variables`, `effects`, `borrows` and `origin` answer questions about an argument.
//! 2. `early_values` moves arguments ahead of the call, and `pattern_parts` binds the names in a
//!    parameter's pattern for them.
//! 3. `selections` and `conditions` prepare what the standard decorators take.
//! 4. `prepare` runs those steps.

mod borrows;
mod conditions;
mod early_values;
mod effects;
mod origin;
mod pattern_parts;
mod prepare;
mod selections;
mod variables;

pub use borrows::{is_reference_counted, stays_borrowed};
pub use prepare::PreparedArguments;
pub use variables::Transfer;
