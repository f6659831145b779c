//! `Registry`, and how it gets its entries.

use super::collected::Collected;
use super::cycles::FirstRead;
use crate::wrapping::api::function_info::FunctionInfo;
use core::any::Any;
use core::{fmt, ptr};
use std::sync::OnceLock;
use std::vec::Vec;

/// The entries of all the functions, in any crate, that name this `static` in
/// [`#[collect]`](macro@crate::collect).
///
/// ```
/// use overload_runtime::{Registry, collect};
///
/// static CHECKS: Registry<fn(&str) -> bool> = Registry::new();
///
/// /// Must not be empty.
/// #[collect(CHECKS)]
/// fn present(text: &str) -> bool {
///     !text.is_empty()
/// }
///
/// let (function, _) = CHECKS.iter().find(|(_, check)| !check("")).unwrap();
/// assert_eq!(function.doc(), "Must not be empty.");
/// ```
pub struct Registry<T> {
    entries: OnceLock<Vec<(&'static FunctionInfo, T)>>,
}

impl<T: Send + Sync + 'static> Registry<T> {
    /// A registry, to put in a `static`.
    #[must_use]
    pub const fn new() -> Self {
        Self { entries: OnceLock::new() }
    }

    /// Each function with its entry, in order of module and then of line.
    ///
    /// The first call makes the entries, and other threads wait for it. Functions register before
    /// `main`, so a first call from a constructor finds only some of them, and the rest never arrive.
    ///
    /// # Panics
    ///
    /// If a maker panics. The entries that were made are then dropped, and the next call starts again.
    ///
    /// If a maker reads this registry, directly or through the makers of others, on any thread. That
    /// a maker waits for a thread of its own cannot be seen: if that thread reads the registry, both hang.
    #[track_caller]
    pub fn iter(
        &'static self,
    ) -> impl DoubleEndedIterator<Item = (&'static FunctionInfo, &'static T)> + ExactSizeIterator + Clone
    {
        let entries = match self.entries.get() {
            Some(entries) => entries,
            None => {
                let mut read = FirstRead::begin(ptr::from_ref(self).addr());
                // The closure owns `read`, so its record is gone before another thread can take over.
                self.entries.get_or_init(move || {
                    read.start_making();
                    self.make_entries()
                })
            }
        };
        entries.iter().map(|(function, entry)| (*function, entry))
    }

    fn make_entries(&self) -> Vec<(&'static FunctionInfo, T)> {
        let mut entries = Vec::new();
        for collected in Collected::sorted(&|collected| self.maker_in(collected).is_some()) {
            if let Some(maker) = self.maker_in(collected) {
                entries.push((&collected.site.info, (maker.make)()));
            }
        }
        entries
    }

    /// The maker of `collected`, if that is for this registry.
    fn maker_in(&self, collected: &Collected) -> Option<&'static Maker<T>> {
        let maker: &dyn Any = collected.maker;
        maker.downcast_ref::<Maker<T>>().filter(|maker| ptr::eq(maker.registry, self))
    }
}

impl<T: Send + Sync + 'static> Default for Registry<T> {
    fn default() -> Self {
        Self::new()
    }
}

/// Names the functions, once the entries have been made. It runs no maker.
impl<T> fmt::Debug for Registry<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(entries) = self.entries.get() else { return formatter.write_str("Registry(..)") };
        let names: Vec<&str> = entries.iter().map(|(function, _)| function.name()).collect();
        formatter.debug_tuple("Registry").field(&names).finish()
    }
}

/// How to make one entry, and for which registry.
#[doc(hidden)]
pub struct Maker<T: 'static> {
    registry: &'static Registry<T>,
    make: fn() -> T,
}

impl<T> Maker<T> {
    pub const fn new(registry: &'static Registry<T>, make: fn() -> T) -> Self {
        Self { registry, make }
    }
}
