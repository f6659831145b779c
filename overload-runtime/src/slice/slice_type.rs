//! Python's `slice`, and the arithmetic that fits one to a length.

use super::error::SliceError;
use super::sliced::{Sequence, Sliced};
use core::num::NonZeroIsize;
use core::ops::Range;
use core::str::Chars;

/// Python's `slice`: a start, a stop and a step, each optional.
///
/// A negative end counts from the back, an end that is out of range is clamped, and a negative step
/// goes backwards. Write one with [`slice!`](crate::slice!), or convert a standard range.
///
/// ```
/// use overload_runtime::{Slice, slice};
///
/// let primes = [2, 3, 5, 7, 11];
/// assert!(slice![-2:].apply(primes).eq([7, 11]));
/// assert!(slice![::-2].apply(primes).eq([11, 5, 2]));
/// assert_eq!(Slice::from(1..=3), slice![1:4]);
///
/// assert_eq!(format!("{}", slice![1::2]), "1::2");
/// assert_eq!(format!("{:?}", slice![1::2]), "slice(1, None, 2)");
/// ```
///
/// As in Python, slices compare by their parts: `0:` is not equal to `:`, which is the default.
///
/// | Python | Here | Result |
/// |---|---|---|
/// | `items[s]` | `s.apply(&items)` | an iterator over references |
/// | `items[s] = values` | `s.apply(&mut items).zip(values)` | pairs to assign |
/// | `items[a:b]` | `&items[s.range(len)?]` | a `&[T]`; `range` is `None` unless the step is 1 |
/// | `del items[a:b]` | `items.drain(s.range(len)?)` | also `splice`, for values of another length |
/// | `text[s]` | `s.chars(text)` | an iterator over code points |
/// | `range(n)[s]` | `s.positions(n)` | an iterator over `usize` |
/// | `s.indices(n)` | `s.indices(n)` | `(start, stop, step)` |
/// | `items[-1]` | `Slice::position(-1, len)` | a `usize`, or `SliceError::OutOfRange` |
///
/// The tests compare 29,160 slices with CPython's results.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Slice {
    start: Option<isize>,
    stop: Option<isize>,
    step: Option<NonZeroIsize>,
}

impl Slice {
    /// Python's `slice(start, stop, step)`.
    ///
    /// # Errors
    ///
    /// [`SliceError::ZeroStep`] if `step` is `Some(0)`.
    ///
    /// ```
    /// use overload_runtime::{Slice, SliceError, slice};
    ///
    /// assert_eq!(Slice::new(Some(-3), None, None), Ok(slice![-3:]));
    /// assert_eq!(Slice::new(None, None, Some(0)), Err(SliceError::ZeroStep));
    /// ```
    pub const fn new(
        start: Option<isize>,
        stop: Option<isize>,
        step: Option<isize>,
    ) -> Result<Self, SliceError> {
        match step {
            Some(0) => Err(SliceError::ZeroStep),
            Some(step) => Ok(Self { start, stop, step: NonZeroIsize::new(step) }),
            None => Ok(Self::between(start, stop)),
        }
    }

    /// A slice with no step, which cannot fail.
    pub(super) const fn between(start: Option<isize>, stop: Option<isize>) -> Self {
        Self { start, stop, step: None }
    }

    /// The start, as it was written.
    ///
    /// ```
    /// assert_eq!(overload_runtime::slice![-3:].start(), Some(-3));
    /// ```
    #[must_use]
    pub const fn start(self) -> Option<isize> {
        self.start
    }

    /// The stop, as it was written.
    ///
    /// ```
    /// assert_eq!(overload_runtime::slice![-3:].stop(), None);
    /// ```
    #[must_use]
    pub const fn stop(self) -> Option<isize> {
        self.stop
    }

    /// The step, as it was written. It is never zero.
    ///
    /// ```
    /// assert_eq!(overload_runtime::slice![::2].step(), Some(2));
    /// ```
    #[must_use]
    pub const fn step(self) -> Option<isize> {
        match self.step {
            Some(step) => Some(step.get()),
            None => None,
        }
    }

    /// The selected items of a sequence, in the slice's order. Nothing is copied or allocated.
    ///
    /// A `Sequence` is any [`IntoIterator`] whose iterator is a [`DoubleEndedIterator`] and an
    /// [`ExactSizeIterator`]: `&[T]`, `&mut [T]`, a `Vec`, a `VecDeque`, a `BTreeMap`, a range, or
    /// the result of another slice.
    ///
    /// ```
    /// use overload_runtime::slice;
    ///
    /// let mut cells = vec![1, 2, 3, 4, 5];
    /// for cell in slice![::2].apply(&mut cells) {
    ///     *cell *= 10;
    /// }
    /// assert!(slice![:1:-1].apply(&cells).eq(&[50, 4, 30]));
    /// ```
    pub fn apply<S: Sequence>(self, items: S) -> Sliced<S::Items> {
        let items = items.items();
        let len = items.len();
        self.select(items, len)
    }

    /// The selected characters of `text`. Like Python it counts code points, not bytes, and so
    /// takes time in proportion to the length of `text`.
    ///
    /// ```
    /// use overload_runtime::slice;
    ///
    /// assert_eq!(slice![2::-1].chars("naïve").collect::<String>(), "ïan");
    /// ```
    pub fn chars(self, text: &str) -> Sliced<Chars<'_>> {
        self.select(text.chars(), text.chars().count())
    }

    /// The selected positions in a sequence of `len` items. Each is below `len`.
    ///
    /// ```
    /// assert!(overload_runtime::slice![::-2].positions(5).eq([4, 2, 0]));
    /// ```
    #[inline]
    pub fn positions(self, len: usize) -> Sliced<Range<usize>> {
        self.select(0..len, len)
    }

    /// The selected positions as a range that lies within `0..len`, if the step is 1. It can index
    /// a `[T]`, and serves `Vec::drain` and `Vec::splice`.
    ///
    /// ```
    /// use overload_runtime::slice;
    ///
    /// let cells = [1, 2, 3, 4];
    /// let inner = slice![1:-1].range(cells.len()).unwrap();
    /// assert_eq!(cells[inner], [2, 3]);
    /// assert_eq!(slice![::2].range(cells.len()), None);
    /// ```
    #[inline]
    #[must_use]
    pub fn range(self, len: usize) -> Option<Range<usize>> {
        if self.step_or_one() != 1 {
            return None;
        }
        let Boundaries { start, stop } = self.boundaries(len);
        // Indexing panics on a range that ends before it starts, so that becomes an empty one.
        Some(start..stop.max(start))
    }

    /// Python's `slice.indices`: the start, stop and step in a sequence of `len` items. Going
    /// backwards, -1 stands for the place before the first item.
    ///
    /// An end above `isize::MAX`, which takes a `len` above it, comes out as `isize::MAX`.
    /// [`positions`](Self::positions) is exact for every `len`.
    ///
    /// ```
    /// use overload_runtime::slice;
    ///
    /// assert_eq!(slice![-2:99].indices(5), (3, 5, 1));
    /// assert_eq!(slice![::-1].indices(5), (4, -1, -1));
    /// ```
    #[inline]
    #[must_use]
    pub fn indices(self, len: usize) -> (isize, isize, isize) {
        let Boundaries { start, stop } = self.boundaries(len);
        let step = self.step_or_one();
        // Going backwards, a boundary is one above the index that Python gives.
        let offset: isize = if step < 0 { -1 } else { 0 };
        (offset.saturating_add_unsigned(start), offset.saturating_add_unsigned(stop), step)
    }

    /// The position that a single `index` names among `len` items, where -1 is the last.
    ///
    /// # Errors
    ///
    /// [`SliceError::OutOfRange`] where Python raises `IndexError`.
    ///
    /// ```
    /// use overload_runtime::Slice;
    ///
    /// assert_eq!(Slice::position(-1, 3), Ok(2));
    /// assert!(Slice::position(3, 3).is_err());
    /// ```
    #[inline]
    pub const fn position(index: isize, len: usize) -> Result<usize, SliceError> {
        match from_front(index, len) {
            Some(position) if position < len => Ok(position),
            _ => Err(SliceError::OutOfRange { index, len }),
        }
    }

    #[inline]
    fn step_or_one(self) -> isize {
        self.step().unwrap_or(1)
    }

    /// Fits the start and the stop to a sequence of `len` items.
    #[inline]
    fn boundaries(self, len: usize) -> Boundaries {
        let is_backwards = self.step_or_one() < 0;
        let to_boundary = |index: isize| match from_front(index, len) {
            Some(position) => len.min(position + usize::from(is_backwards)),
            None => 0,
        };
        let default_start = if is_backwards { len } else { 0 };
        let default_stop = if is_backwards { 0 } else { len };
        Boundaries {
            start: self.start.map_or(default_start, to_boundary),
            stop: self.stop.map_or(default_stop, to_boundary),
        }
    }

    /// Applies the slice to an iterator that has `len` items.
    fn select<I>(self, items: I, len: usize) -> Sliced<I> {
        let Boundaries { start, stop } = self.boundaries(len);
        let step = self.step_or_one();
        if step < 0 {
            Sliced::new(items, len, len - start, start.saturating_sub(stop), step)
        } else {
            Sliced::new(items, len, start, stop.saturating_sub(start), step)
        }
    }
}

/// Where a slice starts and stops, as boundaries between items. Each is in `0..=len`.
///
/// Going backwards, Python's stop can be -1, which does not fit a `usize`. Boundaries avoid that:
/// item `n` lies between the boundaries `n` and `n + 1`, and a slice meets it at `n` going forwards
/// and at `n + 1` going backwards.
struct Boundaries {
    start: usize,
    stop: usize,
}

/// `index` counted from the front; `None` if it lies before the first item.
#[inline]
const fn from_front(index: isize, len: usize) -> Option<usize> {
    if index < 0 { len.checked_sub(index.unsigned_abs()) } else { Some(index.unsigned_abs()) }
}
