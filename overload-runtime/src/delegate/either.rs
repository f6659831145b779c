//! One type for the values of a `match` whose arms have different types.

use core::fmt;
use core::iter::FusedIterator;

/// The value of an arm in one half of a `match`. It is an iterator if both sides are.
#[derive(Clone)]
pub enum Either<L, R> {
    /// The value of an arm in the first half.
    Left(L),
    /// The value of an arm in the second half.
    Right(R),
}

/// Evaluates `$result` for the value on whichever side.
macro_rules! on_either_side {
    ($either:expr, $value:pat => $result:expr) => {
        match $either {
            Either::Left($value) => $result,
            Either::Right($value) => $result,
        }
    };
}

impl<L: fmt::Debug, R: fmt::Debug> fmt::Debug for Either<L, R> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        on_either_side!(self, value => value.fmt(formatter))
    }
}

impl<L: Iterator, R: Iterator<Item = L::Item>> Iterator for Either<L, R> {
    type Item = L::Item;

    #[inline]
    fn next(&mut self) -> Option<L::Item> {
        on_either_side!(self, items => items.next())
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        on_either_side!(self, items => items.size_hint())
    }

    #[inline]
    fn nth(&mut self, skipped: usize) -> Option<L::Item> {
        on_either_side!(self, items => items.nth(skipped))
    }

    #[inline]
    fn fold<T, F: FnMut(T, L::Item) -> T>(self, start: T, step: F) -> T {
        on_either_side!(self, items => items.fold(start, step))
    }
}

impl<L: DoubleEndedIterator, R: DoubleEndedIterator<Item = L::Item>> DoubleEndedIterator
    for Either<L, R>
{
    #[inline]
    fn next_back(&mut self) -> Option<L::Item> {
        on_either_side!(self, items => items.next_back())
    }
}

impl<L: ExactSizeIterator, R: ExactSizeIterator<Item = L::Item>> ExactSizeIterator
    for Either<L, R>
{
}

impl<L: FusedIterator, R: FusedIterator<Item = L::Item>> FusedIterator for Either<L, R> {}
