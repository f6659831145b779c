//! Defaults, keywords and `call!`, which overloads, dispatchers and decorators share.

mod arguments;
mod callable;
mod callee;
mod definition;
pub mod entry_points;
mod gathered;
mod generic_defaults;
mod listed;
mod open_types;
mod rewrite;
pub mod shown;
pub mod slots;
mod spelling;

pub use arguments::bind;
pub use callable::{Callable, Need, interface, param_types, tail_length};
pub use callee::{Callee, is_associated};
pub use definition::Definition;
pub use entry_points::{Place, single};
pub use gathered::{Gathered, gather};
pub use generic_defaults::{bounds_of, signature_of_callable};
pub use listed::calls;
pub use rewrite::{call, rewrite_call};
pub use spelling::{MAX_ARITY, bucket, entry_name, list, long_signature, marks, nameable, private};
