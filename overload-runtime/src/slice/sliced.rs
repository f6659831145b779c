//! The iterator over what a slice selects.

use core::iter::FusedIterator;

/// Three bounds under one name, so that a miss is one error.
#[diagnostic::on_unimplemented(
    message = "a slice cannot be applied to `{Self}`",
    label = "does not iterate from both ends with a known length",
    note = "for text, write `.chars(text)`; collect anything else into a `Vec` first"
)]
pub trait Sequence {
    type Items: DoubleEndedIterator + ExactSizeIterator;

    fn items(self) -> Self::Items;
}

#[diagnostic::do_not_recommend]
impl<I: IntoIterator<IntoIter: DoubleEndedIterator + ExactSizeIterator>> Sequence for I {
    type Items = I::IntoIter;

    fn items(self) -> I::IntoIter {
        self.into_iter()
    }
}

/// The items that a [`Slice`](crate::Slice) selects from the iterator `I`.
///
/// It runs from both ends and knows its length. It passes over items with `nth` and `nth_back`,
/// which take constant time on a `[T]` or a range, whatever the step.
///
/// ```
/// use overload_runtime::slice;
///
/// let mut odd = slice![1::2].apply(&[0, 1, 2, 3, 4, 5]);
/// assert_eq!(odd.len(), 3);
/// assert_eq!(odd.next_back(), Some(&5));
/// ```
#[derive(Clone, Debug)]
#[must_use = "a slice selects nothing until it is iterated"]
pub struct Sliced<I> {
    items: I,
    remaining: usize,
    stride: usize,
    backwards: bool,
    /// How many of `items` lie before the next selected one, and after the last, in our order.
    lead: usize,
    trail: usize,
}

impl<I> Sliced<I> {
    /// Of `len` items taken in the direction of `step`, skips `lead` and steps through `span`.
    pub(super) fn new(items: I, len: usize, lead: usize, span: usize, step: isize) -> Self {
        let stride = step.unsigned_abs();
        let remaining = span.div_ceil(stride);
        let covered = remaining.checked_sub(1).map_or(0, |steps| steps * stride + 1);
        Self { items, remaining, stride, backwards: step < 0, lead, trail: len - lead - covered }
    }
}

impl<I: DoubleEndedIterator> Sliced<I> {
    #[inline]
    fn pick(&mut self, n: usize, from_back: bool) -> Option<I::Item> {
        if n >= self.remaining {
            self.remaining = 0;
            return None;
        }
        self.remaining -= n + 1;
        let margin = if from_back { &mut self.trail } else { &mut self.lead };
        let skipped = core::mem::replace(margin, self.stride - 1) + n * self.stride;
        if from_back == self.backwards {
            self.items.nth(skipped)
        } else {
            self.items.nth_back(skipped)
        }
    }
}

impl<I: DoubleEndedIterator> Iterator for Sliced<I> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        self.pick(0, false)
    }

    fn nth(&mut self, n: usize) -> Option<I::Item> {
        self.pick(n, false)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }

    fn count(self) -> usize {
        self.remaining
    }

    fn last(mut self) -> Option<I::Item> {
        self.next_back()
    }
}

impl<I: DoubleEndedIterator> DoubleEndedIterator for Sliced<I> {
    #[inline]
    fn next_back(&mut self) -> Option<I::Item> {
        self.pick(0, true)
    }

    fn nth_back(&mut self, n: usize) -> Option<I::Item> {
        self.pick(n, true)
    }
}

impl<I: DoubleEndedIterator> ExactSizeIterator for Sliced<I> {}

impl<I: DoubleEndedIterator> FusedIterator for Sliced<I> {}
