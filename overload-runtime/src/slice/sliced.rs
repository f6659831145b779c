//! The iterator over what a slice selects.

use core::iter::FusedIterator;

/// What a slice can be applied to.
///
/// As three separate bounds, a wrong argument would get several errors. Under one name it gets one.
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
    /// How many selected items are still to come.
    remaining: usize,
    /// The absolute value of the step.
    stride: usize,
    /// Whether the step is negative, so that `next` takes from the back of `items`.
    backwards: bool,
    /// How many of `items` the next call of `next` must skip.
    lead: usize,
    /// How many of `items` the next call of `next_back` must skip.
    trail: usize,
}

impl<I> Sliced<I> {
    /// Goes through the `len` items in the direction of `step`: skips `lead` of them, and selects
    /// from the `span` that follow.
    pub(super) fn new(items: I, len: usize, lead: usize, span: usize, step: isize) -> Self {
        let stride = step.unsigned_abs();
        let remaining = span.div_ceil(stride);
        // The number of items from the first selected one to the last, both included.
        let covered = if remaining == 0 { 0 } else { (remaining - 1) * stride + 1 };
        let trail = len - lead - covered;
        Self { items, remaining, stride, backwards: step < 0, lead, trail }
    }
}

/// An end of a [`Sliced`], in the order in which it yields its items.
#[derive(Clone, Copy)]
enum End {
    Front,
    Back,
}

impl<I: DoubleEndedIterator> Sliced<I> {
    /// Skips `n` selected items at `end`, and returns the one after them.
    #[inline]
    fn nth_from(&mut self, end: End, n: usize) -> Option<I::Item> {
        if n >= self.remaining {
            self.remaining = 0;
            return None;
        }
        self.remaining -= n + 1;

        let gap = match end {
            End::Front => &mut self.lead,
            End::Back => &mut self.trail,
        };
        let skipped = *gap + n * self.stride;
        *gap = self.stride - 1;

        let takes_from_back = match end {
            End::Front => self.backwards,
            End::Back => !self.backwards,
        };
        if takes_from_back { self.items.nth_back(skipped) } else { self.items.nth(skipped) }
    }
}

impl<I: DoubleEndedIterator> Iterator for Sliced<I> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        self.nth_from(End::Front, 0)
    }

    fn nth(&mut self, n: usize) -> Option<I::Item> {
        self.nth_from(End::Front, n)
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
        self.nth_from(End::Back, 0)
    }

    fn nth_back(&mut self, n: usize) -> Option<I::Item> {
        self.nth_from(End::Back, n)
    }
}

impl<I: DoubleEndedIterator> ExactSizeIterator for Sliced<I> {}

impl<I: DoubleEndedIterator> FusedIterator for Sliced<I> {}
