//! What the attributes emit so that the plain call and `call!` reach one function.
//!
//! A set with several overloads has entry points of its own, in `overload/`. Each file here uses
//! only those above it.
//!
//! | File | Holds |
//! |---|---|
//! | [`slots`] | the parameters as a list of types |
//! | [`turbofish`] | a turbofish as one type |
//! | [`forwarders`] | functions that hand their arguments to a callable; the plain call |
//! | [`direct`] | the entry points of `call!` |
//! | [`plain_function`] | all of that put together, with a sketch |
//! | [`packed_params`] | the one parameter that stands for all those of a decorator |

mod direct;
mod forwarders;
mod packed_params;
mod plain_function;
pub mod slots;
mod turbofish;

pub use direct::{DirectEntries, FunctionKind};
pub use forwarders::plain_method;
pub use packed_params::{PackedParams, pack_params};
pub use plain_function::{PlainFunction, entries_of_another, required_only, single};
pub use turbofish::{turbofish_functions, turbofish_marker, turbofish_params};
