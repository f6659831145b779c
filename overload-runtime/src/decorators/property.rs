//! `cached_property`, which computes a result once and then lends it.

use crate::{Call, decorator};
use core::cell::OnceCell;

/// Runs the body at the first call, keeps its result in `cell`, and returns a reference to that.
///
/// The cell is a [`OnceCell`], or a `OnceLock` where threads share it. The result need not be `Clone`.
/// To have it computed again, `take` it from the cell. The function takes no arguments after `self`,
/// and must not call itself on the same cell. Tasks that make the first call together run the body
/// once, given the `caches` feature.
///
/// ```
/// use overload_runtime::{decorators::cached_property, wraps};
/// use std::cell::OnceCell;
///
/// struct Page {
///     text: String,
///     words: OnceCell<Vec<String>>,
/// }
///
/// impl Page {
///     #[wraps(cached_property(&self.words) -> &Vec<String>)]
///     fn words(&self) -> Vec<String> {
///         self.text.split(' ').map(String::from).collect()
///     }
/// }
///
/// let page = Page { text: "to be".into(), words: OnceCell::new() };
/// assert_eq!(page.words(), &["to", "be"]);
/// assert!(std::ptr::eq(page.words(), page.words()));
/// ```
#[decorator(sync)]
#[inline]
pub fn cached_property<'cell, S, A: NoArguments, R>(
    call: Call<S, A, R>,
    cell: &'cell impl PropertyCell<R>,
) -> &'cell R {
    cell.get_or_init(|| call.proceed())
}

#[decorator]
#[inline]
pub async fn cached_property<'cell, S, A: NoArguments, R: 'cell>(
    call: Call<S, A, R>,
    cell: &'cell impl PropertyCell<R>,
) -> &'cell R {
    if let Some(value) = cell.get() {
        return value;
    }
    // Without `caches` there is no gate, so each task that finds the cell empty runs the body.
    #[cfg(feature = "caches")]
    let run = {
        let run = super::caches::OnceGate::acquire(call.state(), cell).await;
        // The task that this one waited for has probably filled the cell.
        if let Some(value) = cell.get() {
            return value;
        }
        run
    };
    let body = core::pin::pin!(call.proceed());
    #[cfg(feature = "caches")]
    let body = run.instrument(body);
    let value = body.await;
    // `run` drops after this, so the tasks that it wakes find the cell full.
    cell.get_or_init(|| value)
}

/// The arguments of a function that takes none besides `self`.
#[diagnostic::on_unimplemented(
    message = "a cached property has one result, so its function cannot take the arguments `{Self}`",
    label = "would ignore them after the first call",
    note = "to keep a result for each, give the type a field `cache: Cache` and write `cache_in(&self.cache)`"
)]
pub trait NoArguments {}

#[diagnostic::do_not_recommend]
impl NoArguments for () {}

/// A `OnceCell<T>` or a `OnceLock<T>`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot hold this property",
    label = "expected a reference to a `OnceCell<{T}>` or a `OnceLock<{T}>`",
    note = "the cell holds what the body returns"
)]
pub trait PropertyCell<T> {
    fn get(&self) -> Option<&T>;

    fn get_or_init(&self, make: impl FnOnce() -> T) -> &T;
}

/// Forwards `PropertyCell` to the cell's inherent methods of the same names.
macro_rules! property_cell {
    ($cell:ty) => {
        #[diagnostic::do_not_recommend]
        impl<T> PropertyCell<T> for $cell {
            #[inline]
            fn get(&self) -> Option<&T> {
                self.get()
            }

            #[inline]
            fn get_or_init(&self, make: impl FnOnce() -> T) -> &T {
                self.get_or_init(make)
            }
        }
    };
}

property_cell!(OnceCell<T>);
#[cfg(any(feature = "dispatch", feature = "caches"))]
property_cell!(std::sync::OnceLock<T>);
