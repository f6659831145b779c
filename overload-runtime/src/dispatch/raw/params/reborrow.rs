//! Lending an argument to a `before` or `after` method, and still passing it on.
//!
//! This file serves the arguments that pass through, and `dispatched` the others.
//!
//! Trusted: [`Reborrow::reborrow`] borrows the argument exclusively for all of `'short`.

mod dispatched;

use super::argument::Argument;
use super::pass_through::Passed;

/// The roles that borrow an argument and pass it on.
pub struct Before;
pub struct After;

/// Lends an argument, which is needed again, for `'short`.
#[diagnostic::on_unimplemented(
    message = "this method cannot borrow an argument that its dispatcher takes by value",
    label = "take it as the dispatcher does, to get a clone",
    note = "only a `before` method can borrow a dispatched `Box` or value: the primary method consumes it"
)]
pub trait Reborrow<'short, Role> {
    type Reborrowed;

    fn reborrow(&'short mut self) -> Self::Reborrowed;
}

#[diagnostic::do_not_recommend]
impl<T: ?Sized, Role> Reborrow<'_, Role> for Passed<&T> {
    type Reborrowed = Self;

    #[inline]
    fn reborrow(&mut self) -> Self {
        Passed(self.0)
    }
}

#[diagnostic::do_not_recommend]
impl<'short, T: ?Sized + 'short, Role> Reborrow<'short, Role> for Passed<&mut T> {
    type Reborrowed = Passed<&'short mut T>;

    #[inline]
    fn reborrow(&'short mut self) -> Self::Reborrowed {
        Passed(self.0)
    }
}

impl<D, F, const AT: usize, C> Argument<'_, D, F, AT, C> {
    /// Only an argument that passes through needs a coercion after it was reborrowed.
    #[inline]
    pub fn coerce<U: ?Sized>(self, _shorten: fn(())) -> Self {
        self
    }
}
