//! What the choosing closure of `call!` gets where there is nothing to choose.
//!
//! `call!` cannot see whether a function has other overloads, so it always emits the same chain of
//! method calls. This type has those methods, and they do nothing.

use core::marker::PhantomData;

/// Stands for the steps of a function without other overloads, or of a choice that has ended.
pub struct NoChoice;

impl NoChoice {
    /// Takes no step.
    pub fn __take_step(&self) -> Self {
        Self
    }

    /// Ignores that the call has numbers without a suffix.
    pub fn __with_numbers<Defaults>(&self) -> Self {
        Self
    }

    /// Ignores that the type of an argument may be open.
    pub fn __with_open_types<Assumed, Infer>(
        &self,
        _: PhantomData<Assumed>,
        _: PhantomData<Infer>,
    ) -> Self {
        Self
    }
}
