//! Finds the table in what `cache_in` is given: anything that lends a `Cache` or a `Memo`.

use super::super::table::Table;
use super::cache::{Cache, FunctionMarker};
use super::memo::Memo;
use core::borrow::Borrow;
use std::sync::LazyLock;

/// Holds a table with the owned key `K` and the stored result `V`.
///
/// One type could be both `Borrow<Cache>` and `Borrow<Memo>`, so the impls would overlap without
/// `Kind`. rustc infers it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot hold the results of this function",
    label = "expected a `Cache` or a `Memo<{K}, {V}>`",
    note = "a `Memo` names the owned key, and then the result or, for `cache_ok_in`, what `Ok` holds",
    note = "a `Cache` needs a key and a result that are `Send + 'static`"
)]
pub trait CacheSource<K, V, Kind> {
    /// The table of the cached function. `function` is lazy, so that a `Memo` does not pay for it.
    fn table(&self, function: impl FnOnce() -> &'static FunctionMarker) -> &Table<K, V>;
}

#[diagnostic::do_not_recommend]
impl<T: Borrow<Cache> + ?Sized, K: Send + 'static, V: Send + 'static> CacheSource<K, V, Cache>
    for T
{
    #[inline]
    fn table(&self, function: impl FnOnce() -> &'static FunctionMarker) -> &Table<K, V> {
        let cache: &Cache = self.borrow();
        &cache.memo(function()).0
    }
}

#[diagnostic::do_not_recommend]
impl<T: Borrow<Memo<K, V>> + ?Sized, K, V> CacheSource<K, V, Memo<K, V>> for T {
    #[inline]
    fn table(&self, _: impl FnOnce() -> &'static FunctionMarker) -> &Table<K, V> {
        let memo: &Memo<K, V> = self.borrow();
        &memo.0
    }
}

/// A `static` whose limits are known only at run time is a `LazyLock`, which is not `Borrow`.
#[diagnostic::do_not_recommend]
impl<T: CacheSource<K, V, Kind>, K, V, Kind> CacheSource<K, V, LazyLock<Kind>> for LazyLock<T> {
    #[inline]
    fn table(&self, function: impl FnOnce() -> &'static FunctionMarker) -> &Table<K, V> {
        T::table(self, function)
    }
}
