//! The error of making a slice or resolving an index.

use core::fmt;

/// A slice that cannot be made, or an index that names no item.
///
/// ```
/// use overload_runtime::Slice;
///
/// let error = Slice::position(-4, 3).unwrap_err();
/// assert_eq!(error.to_string(), "index -4 is out of range for length 3");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SliceError {
    /// The step is zero: Python's `ValueError`.
    ZeroStep,
    /// A single index lies outside the sequence: Python's `IndexError`.
    OutOfRange {
        /// The index as it was given.
        index: isize,
        /// The length of the sequence.
        len: usize,
    },
}

impl fmt::Display for SliceError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ZeroStep => formatter.write_str("the step of a slice cannot be zero"),
            Self::OutOfRange { index, len } => {
                write!(formatter, "index {index} is out of range for length {len}")
            }
        }
    }
}

impl core::error::Error for SliceError {}
