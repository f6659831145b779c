//! Turning integers of any type into the parts of a slice, for `slice!` and for ranges.
//!
//! A *part* is a start, a stop or a step. Each is widened to `i128`, where `slice!` can negate even
//! an unsigned value, and then narrowed to `isize`. Roughly:
//!
//! ```text
//! slice![-count:]
//! // becomes
//! slice(match part(count).get() { Some(n) => Some(-(*n as i128)), None => None }, None, None)
//! ```

use super::slice_type::Slice;
use core::marker::PhantomData;

/// A primitive integer type that fits in an `i128`.
#[diagnostic::on_unimplemented(
    message = "a slice counts in integers, not in `{Self}`",
    label = "not an integer"
)]
pub trait Integer: Copy {
    fn widen(self) -> i128;
}

/// What `slice!` takes as a start, a stop or a step.
///
/// `Kind` is [`Plain`] or [`Optional`]. rustc infers it, and it selects the `get` of [`Checked`].
#[diagnostic::on_unimplemented(
    message = "a part of a slice is an integer or an `Option` of one, not `{Self}`",
    label = "not an integer"
)]
pub trait Part<Kind> {}

/// The `Kind` of a part that is an integer.
pub struct Plain;

/// The `Kind` of a part that is an `Option` of an integer.
pub struct Optional;

macro_rules! impl_for_integers {
    ($($integer:ty)*) => {$(
        impl Integer for $integer {
            #[inline]
            fn widen(self) -> i128 {
                self as i128
            }
        }

        #[diagnostic::do_not_recommend]
        impl Part<Plain> for $integer {}
    )*};
}

impl_for_integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 usize);

#[diagnostic::do_not_recommend]
impl<T: Integer> Part<Optional> for Option<T> {}

/// A part whose type has been checked.
///
/// `slice!` must work in a constant, which cannot call a trait's method. So each `Kind` has an
/// inherent `const fn get`, and the macro widens the integer with `as`.
pub struct Checked<T, Kind>(T, PhantomData<Kind>);

/// Checks the type of a part of `slice!`.
pub const fn part<T: Part<Kind>, Kind>(value: T) -> Checked<T, Kind> {
    Checked(value, PhantomData)
}

impl<T> Checked<T, Plain> {
    pub const fn get(&self) -> Option<&T> {
        Some(&self.0)
    }
}

impl<T> Checked<Option<T>, Optional> {
    pub const fn get(&self) -> Option<&T> {
        self.0.as_ref()
    }
}

/// Builds the value of `slice!` from its widened parts. Panics if the step is zero.
#[inline]
#[track_caller]
pub const fn slice(start: Option<i128>, stop: Option<i128>, step: Option<i128>) -> Slice {
    match Slice::new(narrow(start), narrow(stop), narrow(step)) {
        Ok(slice) => slice,
        Err(_) => panic!("the step of a slice cannot be zero"),
    }
}

/// Converts a part to `isize`. It saturates, as Python does with an integer too large for an index.
#[inline]
pub(super) const fn narrow(part: Option<i128>) -> Option<isize> {
    match part {
        Some(part) if part > isize::MAX as i128 => Some(isize::MAX),
        Some(part) if part < isize::MIN as i128 => Some(isize::MIN),
        Some(part) => Some(part as isize),
        None => None,
    }
}
