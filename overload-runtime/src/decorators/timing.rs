//! `timed`, which measures how long calls take.

use crate::{Call, FunctionInfo, decorator};
use std::time::{Duration, Instant};

/// Tells `report` how long each call took. For an async function, that is from its first poll to its
/// result. A call that panics or is cancelled is not reported. On a plain function that returns a
/// future, write `#[wraps(async, timed(..))]`.
///
/// ```
/// use overload_runtime::{decorators::timed, wraps};
///
/// #[wraps(timed(|function, took| eprintln!("{} took {took:?}", function.name())))]
/// fn total(limit: u64) -> u64 {
///     (1..=limit).sum()
/// }
///
/// assert_eq!(total(100), 5050);
/// ```
#[decorator(refuses_futures)]
pub fn timed<S, A, R>(
    call: Call<S, A, R>,
    report: impl FnOnce(&'static FunctionInfo, Duration),
) -> R {
    let function = call.info();
    let start = Instant::now();
    let result = call.proceed();
    report(function, start.elapsed());
    result
}
