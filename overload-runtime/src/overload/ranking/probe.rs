//! Asks whether a bound may hold, without making it a requirement of the call.
//!
//! An ordinary step cannot do that: rustc keeps the bounds of the step that it takes, and reports
//! them if they fail later, or if they leave a generic of some other overload unknown.
//!
//! [`Probes`] has one impl that needs the bound and one that needs nothing. If the bound cannot
//! hold, rustc takes the second at once, which makes the verdict [`Refuted`]. Otherwise it waits,
//! and the next step can still make the verdict [`Possible`]. That step also makes the witness
//! `()`, which selects the second impl and so drops the bound.

use crate::overload::binding::inference::{InferenceDefault, Suggests};

/// `Claim` is true of `Self`. `Witness` holds the inference variables that show it.
pub trait Proves<Claim, Witness> {}

/// The state of one probe. Both parameters start as inference variables.
pub struct Probe<Witness, Verdict>(Witness, Verdict);

/// A verdict: the claim is false, whatever inference finds later.
pub enum Refuted {}

/// A verdict: the claim may be true.
pub enum Possible {}

/// Starts a probe of `Claim` on `Self`.
pub trait Probes<Claim, Infer, Probe> {}

impl<T, Claim, Infer, Witness, Verdict> Probes<Claim, Infer, Probe<(Witness,), Verdict>> for T where
    T: Proves<Claim, Witness>
{
}

impl<T, Claim, Infer: InferenceDefault, Verdict> Probes<Claim, Infer, Probe<(), Verdict>> for T where
    Infer::Of<Refuted>: Suggests<Verdict>
{
}

/// Ends a probe, unless its verdict is already another than `Verdict`.
pub trait Ends<Verdict> {}

impl<Verdict> Ends<Verdict> for Probe<(), Verdict> {}
