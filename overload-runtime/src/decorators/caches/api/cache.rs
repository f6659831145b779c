//! `Cache`: it serves any number of functions, with a `Memo` for each.

use super::super::table::Table;
use super::memo::Memo;
use super::summary::Summary;
use crate::wrapping::state::states::States;
use core::any::Any;
use core::fmt::{self, Debug};
use core::panic::{RefUnwindSafe, UnwindSafe};
use core::time::Duration;
use std::boxed::Box;

/// Holds results for [`cache_in`](crate::decorators::cache_in()) and
/// [`cache_ok_in`](crate::decorators::cache_ok_in()).
///
/// One `Cache` can serve any number of functions. Each of them, and each generic instance, has its
/// own entries; the counts are sums over all. To remove single keys, use a [`Memo`].
///
/// A clone is empty, so a cloned owner shares nothing. Where clones are to share their results, as
/// those of a web server's state are, hold an `Arc<Cache>`.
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
    ttl: Option<Duration>,
    /// By the address of each function's `FunctionMarker`.
    memos: States<usize, dyn AnyMemo>,
}

/// Identifies one generic instance of one cached function, by its address.
///
/// It is kept as the decorator's state, of which each instance has its own. It has a byte because
/// values of size zero could all have one address.
#[derive(Default)]
pub struct FunctionMarker(#[expect(dead_code, reason = "gives each an address of its own")] u8);

impl Cache {
    /// A cache with no limit.
    #[must_use]
    pub const fn new() -> Self {
        Self { capacity: None, ttl: None, memos: States::new() }
    }

    /// A cache that holds, for each function, the `capacity` results that were used last.
    #[must_use]
    pub const fn lru(capacity: usize) -> Self {
        Self { capacity: Some(capacity), ttl: None, memos: States::new() }
    }

    /// Makes each result end `ttl` after it was stored, unless the decorator has a `ttl` of its own.
    #[must_use]
    pub const fn with_ttl(mut self, ttl: Duration) -> Self {
        self.ttl = Some(ttl);
        self
    }

    /// How many calls were answered without running the body.
    #[must_use]
    pub fn hits(&self) -> u64 {
        self.memos.values().map(AnyMemo::hits).sum()
    }

    /// How many calls ran the body.
    #[must_use]
    pub fn misses(&self) -> u64 {
        self.memos.values().map(AnyMemo::misses).sum()
    }

    /// How many results it holds, once it has dropped those that have ended.
    #[must_use]
    pub fn len(&self) -> usize {
        self.memos.values().map(AnyMemo::len).sum()
    }

    /// Whether it holds no result.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Drops every result and resets the counts. The result of a call under way is not kept.
    pub fn clear(&self) {
        self.memos.values().for_each(AnyMemo::clear);
    }

    /// The memo of `function`, which is made at its first call.
    #[inline]
    pub(super) fn memo<K: Send + 'static, V: Send + 'static>(
        &self,
        function: &'static FunctionMarker,
    ) -> &Memo<K, V> {
        let address = core::ptr::from_ref(function).addr();
        let memo: &dyn Any = self.memos.get_or_insert(address, || {
            let table = Table::<K, V>::new(self.capacity, self.ttl);
            Box::new(Memo(table))
        });
        memo.downcast_ref().expect("an instance of a function has one type of key and of result")
    }
}

impl Default for Cache {
    fn default() -> Self {
        Self::new()
    }
}

impl Clone for Cache {
    fn clone(&self) -> Self {
        Self { capacity: self.capacity, ttl: self.ttl, memos: States::new() }
    }
}

impl Debug for Cache {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let summary = Summary {
            type_name: "Cache",
            hits: self.hits(),
            misses: self.misses(),
            len: self.len(),
            capacity: self.capacity,
            ttl: self.ttl,
        };
        summary.fmt(formatter)
    }
}

/// A `Memo` whose key and result types are erased, so that one `Cache` can hold many kinds.
trait AnyMemo: Any + Send + Sync + UnwindSafe + RefUnwindSafe {
    fn hits(&self) -> u64;
    fn misses(&self) -> u64;
    fn len(&self) -> usize;
    fn clear(&self);
}

impl<K: Send + 'static, V: Send + 'static> AnyMemo for Memo<K, V> {
    fn hits(&self) -> u64 {
        self.hits()
    }

    fn misses(&self) -> u64 {
        self.misses()
    }

    fn len(&self) -> usize {
        self.len()
    }

    fn clear(&self) {
        self.clear();
    }
}
