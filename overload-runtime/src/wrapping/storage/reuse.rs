//! How a receiver or an argument reaches the body while the decorator keeps it too.
//!
//! A `&mut` is reborrowed, and anything else is cloned. The value's shape says which; see `passing`.

use super::passing::{Owned, Returned, Shared, Unique, for_tuples};
use core::pin::Pin;

/// Passes a value to one run of the body, which lasts for `'run`.
#[diagnostic::on_unimplemented(
    message = "this decorator cannot pass `{Self}` to the body and keep it too",
    note = "it can lend up to 12 arguments, each a reference or `Clone`"
)]
pub trait CloneOrReborrow<'run, Shape> {
    /// What the body gets.
    type Passed;

    /// For a run after which the decorator needs the value again.
    fn clone_or_reborrow(&'run mut self) -> Self::Passed;

    /// For the last run, which needs no clone.
    fn into_passed(self) -> Self::Passed;
}

/// `Clone`, with a message that says who needs it.
#[diagnostic::on_unimplemented(
    message = "this decorator needs `{Self}` again after the body has run, but it is not `Clone`",
    label = "repeats the call, or keeps the receiver",
    note = "implement `Clone` for `{Self}`, or take it by reference"
)]
pub trait Reusable: Clone {}

#[diagnostic::do_not_recommend]
impl<T: Clone> Reusable for T {}

/// Nothing implements this; it is there for its message.
#[diagnostic::on_unimplemented(
    message = "a function whose result borrows from `{T}` cannot be repeated",
    label = "this decorator uses the borrow again after the body has run",
    note = "return an owned value, or use a decorator that only calls `proceed`"
)]
pub trait NotBorrowedByResult<T> {}

/// Implements `CloneOrReborrow` for every `Clone` type that has one of these shapes.
macro_rules! impl_by_cloning {
    ($($shape:ty),*) => {$(
        impl<T: Reusable> CloneOrReborrow<'_, $shape> for T {
            type Passed = T;

            #[inline]
            fn clone_or_reborrow(&mut self) -> T {
                self.clone()
            }

            #[inline]
            fn into_passed(self) -> T {
                self
            }
        }
    )*};
}

impl_by_cloning!(Owned, Shared);

// The bound is on `()`. Were it on `T`, rustc would print the message of `CloneOrReborrow` instead.
impl<T> CloneOrReborrow<'_, Returned> for T
where
    (): NotBorrowedByResult<T>,
{
    type Passed = T;

    fn clone_or_reborrow(&mut self) -> T {
        unreachable!("nothing implements the bound; it is there for its message")
    }

    fn into_passed(self) -> T {
        self
    }
}

/// Implements `CloneOrReborrow` for each form of `&mut`, given its type with the shorter lifetime.
macro_rules! impl_by_reborrowing {
    ($($from:ty => $to:ty, |$this:ident| $reborrow:expr;)*) => {$(
        impl<'run, 'whole: 'run, T: ?Sized> CloneOrReborrow<'run, Unique> for $from {
            type Passed = $to;

            #[inline]
            fn clone_or_reborrow(&'run mut self) -> $to {
                let $this = self;
                $reborrow
            }

            #[inline]
            fn into_passed(self) -> $to {
                self
            }
        }
    )*};
}

impl_by_reborrowing! {
    &'whole mut T => &'run mut T, |this| this;
    Pin<&'whole mut T> => Pin<&'run mut T>, |this| this.as_mut();
    Option<&'whole mut T> => Option<&'run mut T>, |this| this.as_deref_mut();
}

/// Implements `CloneOrReborrow` for a tuple, element by element.
macro_rules! impl_for_tuple {
    ($($ty:ident $shape:ident $index:tt)*) => {
        #[allow(clippy::unused_unit)]
        impl<'run, $($shape, $ty: CloneOrReborrow<'run, $shape>),*>
            CloneOrReborrow<'run, ($($shape,)*)> for ($($ty,)*)
        {
            type Passed = ($($ty::Passed,)*);

            #[inline]
            fn clone_or_reborrow(&'run mut self) -> Self::Passed {
                ($(self.$index.clone_or_reborrow(),)*)
            }

            #[inline]
            fn into_passed(self) -> Self::Passed {
                ($(self.$index.into_passed(),)*)
            }
        }
    };
}

for_tuples!(impl_for_tuple);
