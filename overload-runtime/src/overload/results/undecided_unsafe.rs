//! The result of a `call!` that later inference resolves to one of several `unsafe` overloads.

// Only to declare an `unsafe fn`: there is no `unsafe` block here.
#![allow(unsafe_code)]

use super::outcome::{Outcome, finish};
use super::undecided::HoldsOutcome;

/// Like `Undecided`, where all the overloads that fit are `unsafe`.
pub struct UndecidedUnsafe<O>(pub O);

impl<Holder: HoldsOutcome<Outcome = O>, O: Outcome> UndecidedUnsafe<Holder> {
    /// Ends a `call!`.
    ///
    /// # Safety
    ///
    /// The caller must meet the conditions of the overload that inference chooses.
    #[inline(always)]
    pub unsafe fn call(
        self,
    ) -> O::Value<impl Future<Output = O::Item>, impl Iterator<Item = O::Item>> {
        finish(self.0.outcome())
    }
}
