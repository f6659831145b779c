//! A cache that the user holds.

use super::table::{Counts, Table};
use crate::decorator::state::States;
use core::any::Any;
use core::fmt::{self, Debug};
use core::panic::{RefUnwindSafe, UnwindSafe};
use std::boxed::Box;

/// Holds results for [`cache_in`](super::cache_in()) and [`cache_ok_in`](super::cache_ok_in()).
///
/// One `Cache` can serve any number of functions. Each of them, and each generic instance, has its
/// own entries; the counts are sums over all. A clone is empty, so a cloned owner shares nothing.
///
/// ```
/// use overload_runtime::decorators::{Cache, cache_in};
/// use overload_runtime::wraps;
///
/// static SQUARES: Cache = Cache::lru(2);
///
/// #[wraps(cache_in(&SQUARES))]
/// fn square(n: u32) -> u32 {
///     n * n
/// }
///
/// assert_eq!([1, 2, 1, 3].map(square), [1, 4, 1, 9]);
/// assert_eq!((SQUARES.hits(), SQUARES.misses(), SQUARES.len()), (1, 3, 2));
/// SQUARES.clear();
/// assert!(SQUARES.is_empty());
/// ```
pub struct Cache {
    capacity: Option<usize>,
    tables: States<usize, dyn AnyTable>,
}

/// Kept as a decorator's state, where its address stands for one instance of one function.
#[derive(Default)]
pub struct Function(#[expect(dead_code, reason = "gives each an address of its own")] u8);

impl Cache {
    /// A cache with no limit.
    #[must_use]
    pub const fn new() -> Self {
        Self { capacity: None, tables: States::new() }
    }

    /// A cache that holds, for each function, the `capacity` results that were used last.
    #[must_use]
    pub const fn lru(capacity: usize) -> Self {
        Self { capacity: Some(capacity), tables: States::new() }
    }

    /// How many calls were answered without running the body.
    #[must_use]
    pub fn hits(&self) -> u64 {
        self.tables.values().map(|table| table.counts().hits).sum()
    }

    /// How many calls ran the body.
    #[must_use]
    pub fn misses(&self) -> u64 {
        self.tables.values().map(|table| table.counts().misses).sum()
    }

    /// How many results it holds.
    #[must_use]
    pub fn len(&self) -> usize {
        self.tables.values().map(AnyTable::len).sum()
    }

    /// Whether it holds no result.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Drops every result and resets the counts. The result of a call under way is not kept.
    pub fn clear(&self) {
        self.tables.values().for_each(AnyTable::clear);
    }

    #[inline]
    pub(super) fn table<K: Send + 'static, V: Send + 'static>(
        &self,
        function: &'static Function,
    ) -> &Table<K, V> {
        let owner = core::ptr::from_ref(function).addr();
        let table: &dyn Any =
            self.tables.get_or_insert(owner, || Box::new(Table::<K, V>::new(self.capacity)));
        table.downcast_ref().expect("an instance of a function has one type of key and of result")
    }
}

impl Default for Cache {
    fn default() -> Self {
        Self::new()
    }
}

impl Clone for Cache {
    fn clone(&self) -> Self {
        Self { capacity: self.capacity, tables: States::new() }
    }
}

impl Debug for Cache {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter
            .debug_struct("Cache")
            .field("hits", &self.hits())
            .field("misses", &self.misses())
            .field("len", &self.len())
            .field("capacity", &self.capacity)
            .finish()
    }
}

trait AnyTable: Any + Send + Sync + UnwindSafe + RefUnwindSafe {
    fn counts(&self) -> Counts;
    fn len(&self) -> usize;
    fn clear(&self);
}

impl<K: Send + 'static, V: Send + 'static> AnyTable for Table<K, V> {
    fn counts(&self) -> Counts {
        self.counts()
    }

    fn len(&self) -> usize {
        self.len()
    }

    fn clear(&self) {
        self.clear();
    }
}
