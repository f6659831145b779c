//! The errors with which a choice can end: no overload fits, or several fit equally well.
//!
//! In place of a list of steps, a step may name [`ReportMisfit`] or [`ReportTie`]. The question then
//! derefs to a small type, whose `__take_step` has a bound that never holds. rustc prints that bound
//! and the type around it, so neither names more of the call than the set and the arguments.

use super::candidate::{Overload, Target};
use super::choosing_closure::StepList;
use super::printing::Printable;
use crate::overload::binding::no_choice::NoChoice;
use core::marker::PhantomData;
use core::ops::Deref;

/// Leads to a [`Misfit`].
pub enum ReportMisfit {}

/// Leads to a [`Tie`].
pub enum ReportTie {}

/// No overload of `Set` takes `Arguments`.
pub struct Misfit<Set, Arguments>(PhantomData<(Set, Arguments)>);

impl<Set, Arguments> Misfit<Set, Arguments> {
    /// Does not compile, as no overload has the tag `()`. The bound names [`Overload`] so that rustc
    /// lists the overloads.
    pub fn __take_step(&self) -> NoChoice
    where
        Set: Overload<(), (), (), (), (), Arguments>,
    {
        NoChoice
    }
}

/// Several overloads of `Set` take `Arguments`.
pub struct Tie<Set, Arguments>(PhantomData<(Set, Arguments)>);

impl<Set, Arguments> Tie<Set, Arguments> {
    /// Does not compile.
    pub fn __take_step(&self) -> NoChoice
    where
        Set: HasBestOverload<Arguments>,
    {
        NoChoice
    }
}

/// Holds for no type.
#[diagnostic::on_unimplemented(
    message = "several overloads of `{Self}` take `{Arguments}` equally well",
    label = "ambiguous call",
    note = "write `#[overload(precedence = 1)]` on the one that should win"
)]
pub trait HasBestOverload<Arguments> {}

impl<Set, This, Generics, Values: Printable, State> Deref
    for StepList<(Target<Set, This, Generics>, Values, State), ReportMisfit>
{
    type Target = Misfit<Set, Values::Tuple>;

    fn deref(&self) -> &Self::Target {
        &Misfit(PhantomData)
    }
}

impl<Set, This, Generics, Values: Printable, State> Deref
    for StepList<(Target<Set, This, Generics>, Values, State), ReportTie>
{
    type Target = Tie<Set, Values::Tuple>;

    fn deref(&self) -> &Self::Target {
        &Tie(PhantomData)
    }
}
