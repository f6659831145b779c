//! Defaults, keywords and `call!`, which overloads, dispatchers and decorators share.

mod arguments;
mod callable;
mod callee;
mod definition;
pub mod entry_points;
mod generic_defaults;
mod listed;
mod open_types;
mod packed_params;
mod rewrite;
pub mod rustdoc;
pub mod slots;
mod spelling;

pub use arguments::bind;
pub use callable::{Callable, ParamNeed, interface, param_types, tail_length};
pub use callee::{Callee, is_associated};
pub use definition::Definition;
pub use entry_points::{FunctionKind, single};
pub use generic_defaults::{bounds_of, signature_of_callable};
pub use listed::calls;
pub use packed_params::{PackedParams, pack_params};
pub use rewrite::{call, rewrite_call};
pub use spelling::{MAX_ARITY, bucket, entry_name, list, long_signature, marks, nameable, private};
