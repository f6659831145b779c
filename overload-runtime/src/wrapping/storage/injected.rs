//! The values that decorators have injected so far.
//!
//! They travel beside the call, so no decorator sees them among the arguments. They form a list of
//! nested pairs, outermost decorator first: `()`, or `((value, PhantomData<Shape>), others)`.

use super::reuse::CloneOrReborrow;
use super::slot::Slot;
use core::marker::PhantomData;

/// The `List` of what outer decorators have injected.
///
/// `Reuse` and `ASYNC` describe the decorator that holds this. They are here to reach the type of the
/// body's `Input`, where they choose how the body gets both the call and these values.
pub struct InjectedArgs<List, Reuse, const ASYNC: bool> {
    pub(in crate::wrapping) values: Slot<List>,
    pub(in crate::wrapping) reuse: PhantomData<Reuse>,
}

/// Adds `Last` to the end of a list.
pub trait Append<Last> {
    type Appended;

    fn append(self, last: Last) -> Self::Appended;
}

impl<Last> Append<Last> for () {
    type Appended = (Last, ());

    #[inline]
    fn append(self, last: Last) -> Self::Appended {
        (last, ())
    }
}

impl<First, Others: Append<Last>, Last> Append<Last> for (First, Others) {
    type Appended = (First, Others::Appended);

    #[inline]
    fn append(self, last: Last) -> Self::Appended {
        let (first, others) = self;
        (first, others.append(last))
    }
}

/// The shape of a whole list, each of whose values carries its own shape.
pub enum ListShape {}

impl CloneOrReborrow<'_, ListShape> for () {
    type Passed = ();

    #[inline]
    fn clone_or_reborrow(&mut self) {}

    #[inline]
    fn into_passed(self) {}
}

impl<'run, T, Shape, Others> CloneOrReborrow<'run, ListShape> for ((T, PhantomData<Shape>), Others)
where
    T: CloneOrReborrow<'run, Shape>,
    Others: CloneOrReborrow<'run, ListShape>,
{
    type Passed = ((T::Passed, PhantomData<Shape>), Others::Passed);

    #[inline]
    fn clone_or_reborrow(&'run mut self) -> Self::Passed {
        let ((value, _), others) = self;
        ((value.clone_or_reborrow(), PhantomData), others.clone_or_reborrow())
    }

    #[inline]
    fn into_passed(self) -> Self::Passed {
        let ((value, _), others) = self;
        ((value.into_passed(), PhantomData), others.into_passed())
    }
}
