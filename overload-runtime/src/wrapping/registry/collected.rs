//! What each `#[collect]` submits to inventory. One list serves all the registries of a program.

use crate::wrapping::api::function_info::Site;
use core::any::Any;
use core::cmp::Ordering;
use std::vec::Vec;

/// One use of `#[collect]`.
#[doc(hidden)]
pub struct Collected {
    pub site: &'static Site,
    /// How many `#[collect]` stand below this one on its function.
    pub attributes_below: usize,
    /// A `Maker<T>`, where `T` is the type of the registry's entries.
    pub maker: &'static (dyn Any + Sync),
}

inventory::collect!(Collected);

impl Collected {
    /// Those that `belongs` accepts, in the order of the source. inventory's own order is the linker's.
    pub(super) fn sorted(belongs: &dyn Fn(&Self) -> bool) -> Vec<&'static Self> {
        let mut sorted: Vec<&Self> = Vec::new();
        for collected in inventory::iter::<Self> {
            if belongs(collected) {
                sorted.push(collected);
            }
        }
        sorted.sort_unstable_by(|left, right| left.compare(right));
        sorted
    }

    /// The functions that one macro call writes share a line, so their names decide.
    fn compare(&self, other: &Self) -> Ordering {
        let left = &self.site.info;
        let right = &other.site.info;
        let by_module = left.module().split("::").cmp(right.module().split("::"));
        by_module
            .then(left.line().cmp(&right.line()))
            .then(left.name().cmp(right.name()))
            .then(other.attributes_below.cmp(&self.attributes_below))
    }
}
