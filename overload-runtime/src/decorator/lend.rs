//! How a receiver or an argument reaches the body while the decorator keeps it too.
//!
//! "Clone it, unless it is a `&mut`" is more than coherence allows. So `#[wraps]` reads the *shape*
//! of each type off the signature, and the impls go by that. Shapes are spelt as arrays, which need
//! no path and have no lifetime; the shape of a tuple is a tuple of shapes.

use core::pin::Pin;

/// Anything that has no other shape.
pub type Owned = [(); 0];
/// `&T` and `Option<&T>`.
pub type Shared = [(); 1];
/// `&mut T`, `Pin<&mut T>` and `Option<&mut T>`.
pub type Unique = [(); 2];
/// The same, where the function's result borrows from it.
pub type Returned = [(); 3];

#[diagnostic::on_unimplemented(
    message = "this decorator cannot pass `{Self}` to the body and keep it too",
    note = "it can lend up to 12 arguments, each a reference or `Clone`"
)]
pub trait Lend<'loan, Shape> {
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

impl<T: Reusable> Lend<'_, Owned> for T {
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

impl<T: Reusable> Lend<'_, Shared> for T {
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

// As a bound on `T` itself, rustc would print the message of `Lend` instead.
impl<T> Lend<'_, Returned> for T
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
        impl<'loan, 'whole: 'loan, T: ?Sized> Lend<'loan, Unique> for $from {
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

/// Calls `$each` for the tuples of 0 to 12 elements, with a type, a shape and an index for each.
macro_rules! for_tuples {
    ($each:ident) => {
        for_tuples!($each [] T0 S0 0 T1 S1 1 T2 S2 2 T3 S3 3 T4 S4 4 T5 S5 5 T6 S6 6 T7 S7 7 T8 S8 8
            T9 S9 9 T10 S10 10 T11 S11 11);
    };
    ($each:ident [$($done:tt)*]) => { $each!($($done)*); };
    ($each:ident [$($done:tt)*] $ty:tt $shape:tt $index:tt $($rest:tt)*) => {
        $each!($($done)*);
        for_tuples!($each [$($done)* $ty $shape $index] $($rest)*);
    };
}

macro_rules! lend_tuple {
    ($($ty:ident $shape:ident $index:tt)*) => {
        #[allow(clippy::unused_unit)]
        impl<'loan, $($shape, $ty: Lend<'loan, $shape>),*> Lend<'loan, ($($shape,)*)> for ($($ty,)*) {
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

#[cfg(feature = "std")]
pub(crate) use for_tuples;
