//! `slice!`, with its documentation.

/// Makes a [`Slice`](crate::Slice) from Python's `start:stop:step`.
///
/// Each part can be left out, or be an expression that gives an integer (of any type but `u128`) or
/// an `Option` of one. A minus before a whole part also works on an unsigned value. Parts are
/// evaluated once, from left to right, and the macro can stand in a constant.
///
/// ```
/// use overload_runtime::{Slice, slice};
///
/// const REVERSED: Slice = slice![::-1];
/// assert!(REVERSED.positions(3).eq([2, 1, 0]));
///
/// let (count, stop): (usize, Option<i32>) = (2, None);
/// assert!(slice![-count:stop].positions(5).eq([3, 4]));
/// ```
///
/// `slice![a::b]` has the start `a` and the step `b`. Where paths leave it open which `::` is the
/// slice's, the macro asks for parentheses: `slice![(Self::FIRST)::step]`.
///
/// # Panics
///
/// If the step is zero; a literal zero does not compile. [`Slice::new`](crate::Slice::new) returns
/// an error instead.
///
/// # Rare cases
///
/// A part beyond `isize` becomes `isize::MIN` or `isize::MAX`. As in Python, `-0` is the front. Clippy
/// takes the range `1..-1` for a mistake, but not `slice![1:-1]`.
#[macro_export]
macro_rules! slice {
    ($($parts:tt)*) => {
        $crate::__private::slice::__slice!($crate $($parts)*)
    };
}
