//! What a call does that is more than one target: open a box, ask guards, convert, or fail.

use crate::dispatch::raw::cache::call_target::CallTarget;
use crate::dispatch::raw::erased::box_opener::Opening;
use crate::dispatch::raw::params::conversion::Converter;
use crate::dispatch::report::DispatchError;
use crate::dispatch::resolution::{CandidateSet, PointerMode};
use std::boxed::Box;
use std::vec::Vec;

pub type Outcome = Result<CallTarget, DispatchError>;

pub enum CachedPlan {
    /// The types settle the call.
    Settled(Outcome),
    /// The argument at `position` is a box: look again with its contents.
    Open {
        position: usize,
        opening: Opening,
        /// What a call does whose box stays shut, as the type in it is not known.
        otherwise: Option<Box<CachedPlan>>,
    },
    Choose(Choice),
    /// The guards are asked once the `around` methods from `first` on have run, and the call may then
    /// fail. By that time `try_call!` could return no error, so it asks `check` beforehand.
    Around {
        first: CallTarget,
        check: Choice,
    },
}

/// The primary methods among which the values of the arguments choose.
pub struct Choice {
    pub ranking: CandidateSet,
    pub candidates: Vec<LinkedCandidate>,
    /// What happens where no candidate applies.
    pub otherwise: Outcome,
    pub tie_error: Box<TieError>,
}

/// Makes the error for a tie among the candidates with these indices.
type TieError = dyn Fn(&[usize]) -> DispatchError + Send + Sync;

/// Its targets are for the arguments after its conversions.
pub struct LinkedCandidate {
    pub conversions: Vec<ArgumentConversion>,
    /// Serves only to ask the guard, which may borrow what the method would own.
    pub guard: Option<CallTarget>,
    pub run: Outcome,
}

pub struct ArgumentConversion {
    pub position: usize,
    /// Of a variant's field in its enum.
    pub offset: isize,
    pub mode: PointerMode,
    /// It starts from the type of the argument, and is never empty.
    pub chain: Vec<Converter>,
}
