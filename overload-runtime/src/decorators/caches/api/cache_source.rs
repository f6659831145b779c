//! What `cache_in` takes: anything that lends a `Cache` or a `Memo`.

use super::super::table::Table;
use super::cache::{Cache, Function};
use super::memo::Memo;
use core::borrow::Borrow;
use std::sync::LazyLock;

/// `Kind` keeps the impls apart, and rustc infers it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot hold the results of this function",
    label = "expected a `Cache` or a `Memo<{K}, {V}>`",
    note = "a `Memo` names the owned key, and then the result or, for `cache_ok_in`, what `Ok` holds",
    note = "a `Cache` needs a key and a result that are `Send + 'static`"
)]
pub trait CacheSource<K, V, Kind> {
    fn table(&self, function: impl FnOnce() -> &'static Function) -> &Table<K, V>;
}

#[diagnostic::do_not_recommend]
impl<T: Borrow<Cache> + ?Sized, K: Send + 'static, V: Send + 'static> CacheSource<K, V, Cache>
    for T
{
    #[inline]
    fn table(&self, function: impl FnOnce() -> &'static Function) -> &Table<K, V> {
        &self.borrow().memo(function()).0
    }
}

#[diagnostic::do_not_recommend]
impl<T: Borrow<Memo<K, V>> + ?Sized, K, V> CacheSource<K, V, Memo<K, V>> for T {
    #[inline]
    fn table(&self, _: impl FnOnce() -> &'static Function) -> &Table<K, V> {
        &self.borrow().0
    }
}

/// For a `static` whose limits are known only at run time.
#[diagnostic::do_not_recommend]
impl<T: CacheSource<K, V, Kind>, K, V, Kind> CacheSource<K, V, LazyLock<Kind>> for LazyLock<T> {
    #[inline]
    fn table(&self, function: impl FnOnce() -> &'static Function) -> &Table<K, V> {
        T::table(self, function)
    }
}
