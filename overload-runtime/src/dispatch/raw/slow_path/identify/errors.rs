//! Learning the type behind a `dyn Error`, which can only be asked type by type.
//!
//! Trusted: the facts name a concrete type only if the error has said that it is one (fact 1).
#![forbid(unsafe_code)]

use crate::dispatch::hierarchy::Class;
use crate::dispatch::raw::erased::argument_facts::ArgumentFacts;
use crate::dispatch::raw::erased::fat_ptr::FatPtr;
use crate::dispatch::raw::slow_path::state::DispatchState;
use core::error::Error;
use std::vec;
use std::vec::Vec;

impl DispatchState {
    /// An error of a type that nothing has registered stays of the declared class.
    pub(super) fn identify_error(
        &self,
        error: &(dyn Error + 'static),
        declared: Class,
        argument: FatPtr,
    ) -> ArgumentFacts {
        match self.error_types.values().find(|known| (known.matches)(error)) {
            Some(known) => ArgumentFacts::new(known.class, vec![(Class::any(), known.as_any)]),
            None => {
                ArgumentFacts { meta: argument.meta, ..ArgumentFacts::new(declared, Vec::new()) }
            }
        }
    }
}
