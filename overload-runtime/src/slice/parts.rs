//! Turning integers of any type into the parts of a slice, for `slice!` and for ranges.

use super::range::Slice;
use core::marker::PhantomData;
use core::ops::{self, RangeBounds};

/// A primitive integer type that fits in an `i128`.
#[diagnostic::on_unimplemented(
    message = "a slice counts in integers, not in `{Self}`",
    label = "not an integer"
)]
pub trait Integer: Copy {
    fn widen(self) -> i128;
}

/// What `slice!` takes as a start, a stop or a step.
#[diagnostic::on_unimplemented(
    message = "a part of a slice is an integer or an `Option` of one, not `{Self}`",
    label = "not an integer"
)]
pub trait Part<Kind> {}

pub struct Plain;
pub struct Optional;

macro_rules! integers {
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

integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 usize);

#[diagnostic::do_not_recommend]
impl<T: Integer> Part<Optional> for Option<T> {}

/// Inherent methods and a cast stand in for a trait's method, which a constant could not call.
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

/// What `slice!` makes of its parts.
#[inline]
#[track_caller]
pub const fn slice(start: Option<i128>, stop: Option<i128>, step: Option<i128>) -> Slice {
    match Slice::new(narrow(start), narrow(stop), narrow(step)) {
        Ok(slice) => slice,
        Err(_) => panic!("the step of a slice cannot be zero"),
    }
}

/// Saturates, as Python does with an integer too large for an index.
#[inline]
const fn narrow(part: Option<i128>) -> Option<isize> {
    match part {
        Some(part) if part > isize::MAX as i128 => Some(isize::MAX),
        Some(part) if part < isize::MIN as i128 => Some(isize::MIN),
        Some(part) => Some(part as isize),
        None => None,
    }
}

fn from_range<T: Integer>(range: &impl RangeBounds<T>) -> Slice {
    let start = match range.start_bound() {
        ops::Bound::Included(start) => Some(start.widen()),
        // No standard range excludes its start.
        _ => None,
    };
    let stop = match range.end_bound() {
        ops::Bound::Excluded(end) => Some(end.widen()),
        // What follows -1 is the end of the sequence, not position 0.
        ops::Bound::Included(end) if end.widen() != -1 => Some(end.widen().saturating_add(1)),
        _ => None,
    };
    Slice::between(narrow(start), narrow(stop))
}

macro_rules! ranges {
    ($($range:ident: $doc:literal,)*) => {$(
        #[doc = $doc]
        impl<T: Integer> From<ops::$range<T>> for Slice {
            fn from(range: ops::$range<T>) -> Self {
                from_range(&range)
            }
        }
    )*};
}

ranges! {
    Range: "`a..b` is `a:b`.",
    RangeFrom: "`a..` is `a:`.",
    RangeTo: "`..b` is `:b`.",
    RangeInclusive: "`a..=b` includes item `b`, so `a..=-1` is `a:`.",
    RangeToInclusive: "`..=b` includes item `b`, so `..=-1` is `:`.",
}

/// `..` is `:`.
impl From<ops::RangeFull> for Slice {
    fn from(_: ops::RangeFull) -> Self {
        Self::default()
    }
}
