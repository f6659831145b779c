//! The result of a `call!` whose overload is chosen only by later inference.
//!
//! `call!` ends in `.call()`, and rustc must know the receiver's type to find a method. Where the
//! overload is not known yet, neither is its outcome, so a wrapper goes around it.

use super::outcome::{Outcome, finish};

/// The result of a `call!` whose overload inference has yet to choose.
pub struct Undecided<O>(pub O);

/// An outcome, perhaps inside a type that has its overload's lints.
#[diagnostic::on_unimplemented(
    message = "the overload that returns this `impl Trait` cannot be chosen yet",
    note = "give each number a suffix, and each other argument a type"
)]
pub trait HoldsOutcome {
    /// That outcome.
    type Outcome: Outcome;
    /// Takes it out.
    fn outcome(self) -> Self::Outcome;
}

impl<O: Outcome> HoldsOutcome for O {
    type Outcome = O;

    #[inline(always)]
    fn outcome(self) -> O {
        self
    }
}

impl<Holder: HoldsOutcome<Outcome = O>, O: Outcome> Undecided<Holder> {
    /// Ends a `call!`.
    #[inline(always)]
    pub fn call(self) -> O::Value<impl Future<Output = O::Item>, impl Iterator<Item = O::Item>> {
        finish(self.0.outcome())
    }
}
