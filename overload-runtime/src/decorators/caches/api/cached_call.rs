//! One call through a table: look the key up, and on a miss run the body and store its result.
//!
//! Every caching decorator hands its call to `cached_call`. The type parameters are those of
//! `decorators.rs`, and `V` is what the table stores of a result `R`.

use super::super::lookup::Lookup;
use super::super::single_flight::waiting::Caller;
use super::super::store::key::KeyFor;
use super::super::table::Table;
use crate::{Call, decorator};
use core::time::Duration;

/// The table of one call, and the keywords of its decorator.
///
/// It is passed by reference to keep recursive frames small. That is `&mut` because a `&Request` held
/// across `.await` is `Send` only if the key is `Sync`.
pub(super) struct Request<'table, Q, K, V> {
    pub table: &'table Table<K, V>,
    pub key: Q,
    pub ttl: Option<Duration>,
    pub wait: Duration,
}

/// `to_stored` copies what the table is to keep of a result, and `from_stored` makes a result of that.
#[decorator(sync, __standard)]
#[inline]
pub(super) fn cached_call<S, A, Q: KeyFor<A, Key = K>, K, V: Clone, R>(
    call: Call<S, A, R>,
    request: &mut Request<'_, Q, K, V>,
    to_stored: impl FnOnce(&R) -> Option<V>,
    from_stored: impl FnOnce(V) -> R,
) -> R {
    match request.table.result_or_run(request.key.select(call.args()), request.wait) {
        Ok(value) => from_stored(value),
        // Moving the run out would put a second copy in each frame of an unoptimized recursion.
        Err(ref mut run) => {
            let inside = run.enter();
            let result = call.proceed();
            drop(inside);
            run.finish(run.clone_result(|| to_stored(&result)), request.ttl);
            result
        }
    }
}

#[decorator(__standard)]
#[inline]
pub(super) async fn cached_call<S, A, Q: KeyFor<A, Key = K>, K, V: Clone, R>(
    call: Call<S, A, R>,
    request: &mut Request<'_, Q, K, V>,
    to_stored: impl FnOnce(&R) -> Option<V>,
    from_stored: impl FnOnce(V) -> R,
) -> R {
    let mut caller = Caller::task(request.wait);
    let mut run = loop {
        // The wait is awaited after the `match`, so that the future holds neither the lookup nor the
        // borrowed key, which need not be `Sync`.
        let wait = match request.table.look_up(request.key.select(call.args()), &caller) {
            Lookup::Hit(value) => return from_stored(value),
            Lookup::Busy(wait) => wait,
            Lookup::Miss(run) => break run,
        };
        wait.suspend(&mut caller).await;
    };
    let result = run.instrument(core::pin::pin!(call.proceed())).await;
    run.finish(run.clone_result(|| to_stored(&result)), request.ttl);
    result
}
