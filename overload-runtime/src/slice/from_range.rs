//! Converts Rust's ranges into slices.

use super::parts::{Integer, narrow};
use super::slice_type::Slice;
use core::ops::{self, RangeBounds};

fn from_range<T: Integer>(range: &impl RangeBounds<T>) -> Slice {
    let start = match range.start_bound() {
        ops::Bound::Included(start) => Some(start.widen()),
        // No standard range excludes its start.
        ops::Bound::Excluded(_) | ops::Bound::Unbounded => None,
    };
    let stop = match range.end_bound() {
        ops::Bound::Excluded(end) => Some(end.widen()),
        // Adding one to -1 would give a stop of 0, which selects nothing. `..=-1` includes the
        // last item, so it has no stop.
        ops::Bound::Included(end) if end.widen() == -1 => None,
        ops::Bound::Included(end) => Some(end.widen().saturating_add(1)),
        ops::Bound::Unbounded => None,
    };
    Slice::between(narrow(start), narrow(stop))
}

macro_rules! impl_from_ranges {
    ($($range:ident: $doc:literal,)*) => {$(
        #[doc = $doc]
        impl<T: Integer> From<ops::$range<T>> for Slice {
            fn from(range: ops::$range<T>) -> Self {
                from_range(&range)
            }
        }
    )*};
}

impl_from_ranges! {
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
