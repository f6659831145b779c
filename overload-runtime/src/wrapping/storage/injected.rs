//! The values that decorators have supplied so far, outermost first: `((value, shape), others)`.
//!
//! They travel beside the call, so no decorator sees them among the arguments.

use super::reuse::CloneOrReborrow;
use core::marker::PhantomData;

/// The shape of such a list.
pub enum List {}

pub trait Append<Last> {
    type Longer;

    fn append(self, last: Last) -> Self::Longer;
}

impl<Last> Append<Last> for () {
    type Longer = (Last, ());

    #[inline]
    fn append(self, last: Last) -> Self::Longer {
        (last, ())
    }
}

impl<First, Others: Append<Last>, Last> Append<Last> for (First, Others) {
    type Longer = (First, Others::Longer);

    #[inline]
    fn append(self, last: Last) -> Self::Longer {
        (self.0, self.1.append(last))
    }
}

impl CloneOrReborrow<'_, List> for () {
    type Lent = ();

    #[inline]
    fn lend(&mut self) {}

    #[inline]
    fn give(self) {}
}

impl<'loan, T: CloneOrReborrow<'loan, Shape>, Shape, Others: CloneOrReborrow<'loan, List>>
    CloneOrReborrow<'loan, List> for ((T, PhantomData<Shape>), Others)
{
    type Lent = ((T::Lent, PhantomData<Shape>), Others::Lent);

    #[inline]
    fn lend(&'loan mut self) -> Self::Lent {
        ((self.0.0.lend(), PhantomData), self.1.lend())
    }

    #[inline]
    fn give(self) -> Self::Lent {
        ((self.0.0.give(), PhantomData), self.1.give())
    }
}

#[diagnostic::on_unimplemented(
    message = "no decorator supplies this parameter",
    label = "marked `#[inject]`",
    note = "each `#[inject]` takes the value of one `#[decorator(injects = Type)]` in `#[wraps]`, in order",
    note = "the arguments of a decorator can read it only after the decorator that supplies it"
)]
pub trait NonEmpty<First, Others> {
    fn split(self) -> (First, Others);
}

#[diagnostic::do_not_recommend]
impl<First, Others> NonEmpty<First, Others> for (First, Others) {
    #[inline]
    fn split(self) -> Self {
        self
    }
}

#[inline]
pub fn next_injected<First, Others>(list: impl NonEmpty<First, Others>) -> (First, Others) {
    list.split()
}

#[diagnostic::on_unimplemented(
    message = "a decorator supplies an argument that this function does not take",
    label = "has too few `#[inject]` parameters",
    note = "mark the parameter that it is for, as in `#[inject] tx: &mut Tx`"
)]
pub trait Empty {}

#[diagnostic::do_not_recommend]
impl Empty for () {}

#[inline]
pub fn no_more_injected(_: impl Empty) {}
