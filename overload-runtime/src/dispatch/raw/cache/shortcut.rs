//! A call target that the caller keeps, so that a call need not wait for the table.
//!
//! Trusted: it gives out an entry only for the table that the entry is from, and only while that has
//! not been emptied.

use super::cache_entry::CacheEntry;
use super::call_target::{CallTarget, Context};
use super::table::Table;
use crate::dispatch::raw::erased::pointers::DataPtr;
use crate::dispatch::raw::erased::raw_word::{FnPtr, RawWord};
use core::fmt::{self, Debug, Formatter};

/// Remembers the method that a call found, for [`shortcut_call!`](crate::shortcut_call).
///
/// Keep one beside each value that a hot loop dispatches on. Where the types vary from call to call,
/// that makes a call about as cheap as a `dyn` call; where they do not, it gains little.
///
/// It never changes which method runs. Given other types or another dispatcher, or after a method or
/// an edge was added, the call looks its method up again.
///
/// ```
/// use overload_runtime::{Shortcut, register, shortcut_call, singledispatch};
/// use std::any::Any;
///
/// #[singledispatch]
/// fn weight(_item: &dyn Any) -> usize {
///     1
/// }
///
/// #[register(weight)]
/// fn weight_of_text(text: &str) -> usize {
///     text.len()
/// }
///
/// let items: [Box<dyn Any>; 2] = [Box::new("abc"), Box::new(0.5)];
/// let mut items = items.map(|item| (item, Shortcut::new()));
/// let mut total = 0;
/// for _frame in 0..10 {
///     for (item, shortcut) in &mut items {
///         total += shortcut_call!(shortcut, weight(&**item));
///     }
/// }
/// assert_eq!(total, 40);
/// ```
#[derive(Clone)]
pub struct Shortcut {
    /// The entry's own. From here the processor knows the address of the call one load sooner.
    thunk: FnPtr,
    entry: CacheEntry<Context>,
    table: DataPtr,
    generation: usize,
}

impl Shortcut {
    /// A shortcut that has seen no call.
    #[must_use]
    pub const fn new() -> Self {
        let thunk = FnPtr(RawWord::NULL);
        Self { thunk, entry: CacheEntry::VACANT, table: DataPtr::NULL, generation: 0 }
    }

    /// The thunk and the entry, if `table` would give the same for the entry's keys.
    #[inline]
    pub(crate) fn current(&self, table: &Table<Context>) -> Option<(FnPtr, CacheEntry<Context>)> {
        let is_current = self.table == DataPtr::new(table) && self.generation == table.generation();
        is_current.then_some((self.thunk, self.entry))
    }

    /// `generation` is that of `table` from before `target` was found.
    #[inline]
    pub(crate) fn to(target: CallTarget, table: &Table<Context>, generation: usize) -> Self {
        let entry = target.entry();
        Self { thunk: entry.thunk(), entry, table: DataPtr::new(table), generation }
    }
}

impl Default for Shortcut {
    fn default() -> Self {
        Self::new()
    }
}

impl Debug for Shortcut {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Shortcut").finish_non_exhaustive()
    }
}
