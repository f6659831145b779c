//! The steps that go first in a call with a number that has no suffix.
//!
//! `f(u8)` would take the `1` of `call!(f(1))` as a `u8`, where the plain call finds an `i32` and
//! reaches `f(impl Signed)`. So a generic overload that takes the number's default type goes first,
//! unless the concrete one is a special case of it.

#![allow(clippy::type_complexity)]

use super::call_state::CallState;
use super::candidate::Fits;
use super::choosing_closure::{StepHolds, StepList};
use super::steps::{Contender, FirstSteps, HasContender, Narrower};
use crate::overload::binding::coercion::AsIs;
use core::marker::PhantomData;

impl<Question> StepList<Question, FirstSteps> {
    /// Puts two steps in front. `Defaults` has the default type of each number, for [`Replaces`].
    pub fn __with_numbers<Defaults>(
        &self,
    ) -> StepList<
        Question,
        (ByDefault<Defaults, Narrower>, (ByDefault<Defaults, Contender>, FirstSteps)),
    > {
        StepList(PhantomData)
    }
}

/// `Step` holds, and an overload with a bare generic takes the numbers as their `Defaults`.
pub struct ByDefault<Defaults, Step>(Defaults, Step);

impl<
    Defaults,
    Step,
    T,
    Values,
    Shape,
    Choice,
    Other,
    OtherProof,
    TierProof,
    Mode,
    Proof,
    Route,
    Known,
    Previewed,
>
    StepHolds<(
        T,
        Values,
        CallState<
            Shape,
            Choice,
            (Other, OtherProof, TierProof),
            Mode,
            Proof,
            Route,
            Known,
            Previewed,
        >,
    )> for ByDefault<Defaults, Step>
where
    Defaults: Replaces<Values>,
    T: HasContender<Other, Fits<AsIs, Shape, Defaults::Values, OtherProof>>,
    Step: StepHolds<(
        T,
        Values,
        CallState<Shape, Choice, TierProof, Mode, Proof, Route, Known, Previewed>,
    )>,
{
    type Next = Step::Next;
}

/// Replaces some types in the list `Values`. `Self` is a list with `(Type,)` for each item to
/// replace, and `()` for each to keep.
pub trait Replaces<Values> {
    /// The new list.
    type Values;
}

impl<Values> Replaces<Values> for () {
    type Values = Values;
}

impl<Others: Replaces<Values>, Kept, Values> Replaces<(Kept, Values)> for ((), Others) {
    type Values = (Kept, Others::Values);
}

impl<New, Others: Replaces<Values>, Old, Values> Replaces<(Old, Values)> for ((New,), Others) {
    type Values = (New, Others::Values);
}
