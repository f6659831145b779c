//! Defaults, keywords and `call!`, which overloads, dispatchers and decorators share.

mod callee;
mod definition;
pub mod entry_points;
pub mod keywords;
mod rewrite;
pub mod shown;
mod spelling;

pub use callee::Callee;
#[allow(unused_imports)]
pub use callee::is_associated;
pub use definition::{Output, Overload};
pub use entry_points::{Place, single};
pub use rewrite::{call, rewrite_call};
pub use spelling::{generated, long_signature, nameable, private, relocate};
