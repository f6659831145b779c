//! Defaults, keywords and `call!`, which overloads, dispatchers and decorators share.

pub use crate::overload::{Callee, Place, call, rewrite_call, single};
