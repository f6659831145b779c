//! How a receiver or an argument reaches the body while the decorator keeps it too.

use super::passing::{Owned, Returned, Shared, Unique, for_tuples};
use core::pin::Pin;

#[diagnostic::on_unimplemented(
    message = "this decorator cannot pass `{Self}` to the body and keep it too",
    note = "it can lend up to 12 arguments, each a reference or `Clone`"
)]
pub trait CloneOrReborrow<'loan, Shape> {
    type Lent;

    fn lend(&'loan mut self) -> Self::Lent;

    /// For the last use, which needs no clone.
    fn give(self) -> Self::Lent;
}

#[diagnostic::on_unimplemented(
    message = "this decorator needs `{Self}` again after the body has run, but it is not `Clone`",
    label = "repeats the call, or keeps the receiver",
    note = "implement `Clone` for `{Self}`, or take it by reference"
)]
pub trait Reusable: Clone {}

#[diagnostic::do_not_recommend]
impl<T: Clone> Reusable for T {}

#[diagnostic::on_unimplemented(
    message = "a function whose result borrows from `{T}` cannot be repeated",
    label = "this decorator uses the borrow again after the body has run",
    note = "return an owned value, or use a decorator that only calls `proceed`"
)]
pub trait NotBorrowedByResult<T> {}

macro_rules! clone {
    ($($shape:ty),*) => {$(
        impl<T: Reusable> CloneOrReborrow<'_, $shape> for T {
            type Lent = T;

            #[inline]
            fn lend(&mut self) -> T {
                self.clone()
            }

            #[inline]
            fn give(self) -> T {
                self
            }
        }
    )*};
}

clone!(Owned, Shared);

// As a bound on `T` itself, rustc would print the message of `CloneOrReborrow` instead.
impl<T> CloneOrReborrow<'_, Returned> for T
where
    (): NotBorrowedByResult<T>,
{
    type Lent = T;

    fn lend(&mut self) -> T {
        unreachable!("nothing implements the bound; it is there for its message")
    }

    fn give(self) -> T {
        self
    }
}

macro_rules! reborrow {
    ($($from:ty => $to:ty, |$this:ident| $reborrow:expr;)*) => {$(
        impl<'loan, 'whole: 'loan, T: ?Sized> CloneOrReborrow<'loan, Unique> for $from {
            type Lent = $to;

            #[inline]
            fn lend(&'loan mut self) -> $to {
                let $this = self;
                $reborrow
            }

            #[inline]
            fn give(self) -> $to {
                self
            }
        }
    )*};
}

reborrow! {
    &'whole mut T => &'loan mut T, |this| this;
    Pin<&'whole mut T> => Pin<&'loan mut T>, |this| this.as_mut();
    Option<&'whole mut T> => Option<&'loan mut T>, |this| this.as_deref_mut();
}

macro_rules! lend_tuple {
    ($($ty:ident $shape:ident $index:tt)*) => {
        #[allow(clippy::unused_unit)]
        impl<'loan, $($shape, $ty: CloneOrReborrow<'loan, $shape>),*> CloneOrReborrow<'loan, ($($shape,)*)> for ($($ty,)*) {
            type Lent = ($($ty::Lent,)*);

            #[inline]
            fn lend(&'loan mut self) -> Self::Lent {
                ($(self.$index.lend(),)*)
            }

            #[inline]
            fn give(self) -> Self::Lent {
                ($(self.$index.give(),)*)
            }
        }
    };
}

for_tuples!(lend_tuple);
