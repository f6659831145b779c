//! Asks whether a bound may hold, without making it a requirement of the call.
//!
//! An ordinary step cannot do that: rustc keeps the bounds of the step that it takes, and reports
//! them if they fail later, or if they leave a generic of some other overload unknown.
//!
//! [`Probes`] has one impl that needs the bound and one that needs nothing. If the bound cannot
//! hold, rustc takes the second at once, which makes the verdict [`Refuted`]. Otherwise it waits,
//! and the next step can still make the verdict [`Possible`]. That step also makes the witness `()`,
//! which selects the second impl and so drops the bound.

use crate::overload::binding::inference::{InferenceDefault, Suggests};

/// `Witness` shows that the answer to `Question` is yes.
pub trait Answers<Question, Witness> {}

/// The state of one question. Both parameters start as inference variables.
pub struct Probe<Witness, Verdict>(Witness, Verdict);

/// A verdict: the answer is no, whatever inference finds later.
pub enum Refuted {}

/// A verdict: the answer may be yes.
pub enum Possible {}

/// Puts `Question` to `Self`.
pub trait Probes<Question, H, Probe> {}

impl<T, Question, H, Witness, Verdict> Probes<Question, H, Probe<(Witness,), Verdict>> for T where
    T: Answers<Question, Witness>
{
}

impl<T, Question, H: InferenceDefault, Verdict> Probes<Question, H, Probe<(), Verdict>> for T where
    H::Of<Refuted>: Suggests<Verdict>
{
}

/// Ends a probe, unless its verdict is already another than `Verdict`.
pub trait Ends<Verdict> {}

impl<Verdict> Ends<Verdict> for Probe<(), Verdict> {}
