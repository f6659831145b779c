//! A call of a dispatcher that has left the fast path, and what its caller wants of it.
#![forbid(unsafe_code)]

use crate::dispatch::raw::params::layout::ErasedArguments;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// A plain call, or `next_method!()`.
    Call,
    /// `try_call!`.
    Try,
    /// The same where an argument is missing, so that every guard is assumed to pass.
    TryByTypes,
}

/// The arguments of a call on the slow path.
pub struct SlowCall<'a> {
    pub arguments: ErasedArguments<'a>,
    pub purpose: Purpose,
}
