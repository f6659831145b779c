//! Defaults, keywords and `call!`, which overloads, dispatchers and decorators share.
//!
//! `call!` sees only the call, and an attribute only the function. They meet at *entry points*:
//! hidden functions such as `f_with_2_arguments` and `f_with_keywords`, whose names both can work
//! out. Each layer uses only those above it.
//!
//! | Layer | Holds |
//! |---|---|
//! | [`spelling`], [`expressions`] | the names and hashes that both sides agree on; guesses about values |
//! | [`functions`] | a function with `#[default]` and `#[variadic]` parameters |
//! | [`entry_points`] | what the attributes emit for such a function |
//! | [`call_sites`] | what `call!` and `#[calls]` make of a call |

mod call_sites;
pub mod entry_points;
mod expressions;
mod functions;
mod spelling;

pub use call_sites::{Callee, bind, call, calls, is_associated, rewrite_call};
pub use entry_points::{
    FunctionKind, PackedParams, entries_of_another, pack_params, single, slots,
};
pub use functions::bounds::{bounds_of, signature_of_callable};
pub use functions::callable::{Callable, interface, param_types, tail_length};
pub use functions::{definition::Definition, needs::ParamNeed, rustdoc};
pub use spelling::{MAX_ARITY, bucket, entry_name, list, long_signature, marks, nameable, private};
