//! A step that the caller keeps, so that a call need not wait for the table.

use super::call_target::{CacheEntry, Context};
use super::table::Table;
use crate::dispatch::raw::erased::fat_ptr::Word;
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
    /// The step's own. From here the processor knows the target of the call one load sooner.
    thunk: Word,
    step: CacheEntry<Context>,
    table: Word,
    generation: Word,
}

impl Shortcut {
    /// A shortcut that has seen no call.
    #[must_use]
    pub const fn new() -> Self {
        Self {
            thunk: Word::NONE,
            step: CacheEntry::VACANT,
            table: Word::NONE,
            generation: Word::NONE,
        }
    }

    /// The thunk and the step, if `table` would give the same for these `count` keys.
    #[inline]
    pub(crate) fn get(
        &self,
        table: &Table<Context>,
        count: usize,
        key: impl Fn(usize) -> Word,
    ) -> Option<(Word, CacheEntry<Context>)> {
        let is_current = self.table == Word::to(table) && self.generation == table.generation();
        (is_current && (0..count).all(|at| self.step.key(at) == key(at)))
            .then_some((self.thunk, self.step))
    }

    #[inline]
    pub(crate) fn to(step: CacheEntry<Context>, table: &Table<Context>, generation: Word) -> Self {
        Self { thunk: step.thunk(), step, table: Word::to(table), generation }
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
