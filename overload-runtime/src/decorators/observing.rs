//! Watching calls without changing them.

use crate::{Call, FunctionInfo, decorator};
use std::time::{Duration, Instant};
#[cfg(feature = "tracing")]
use {core::fmt::Debug, tracing::Instrument};

/// Tells `report` how long each call took. For an async function, that is from its first poll to its
/// result. A call that panics or is cancelled is not reported.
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
#[decorator]
pub fn timed<S, A, R>(
    call: Call<S, A, R>,
    report: impl FnOnce(&'static FunctionInfo, Duration),
) -> R {
    let (function, start) = (call.info(), Instant::now());
    let result = call.proceed();
    report(function, start.elapsed());
    result
}

/// Runs each call in a `tracing` span at level `INFO`. Needs the `tracing` feature.
///
/// The span is named `call` and has the target `overload_runtime`. Its fields are `function`,
/// `module`, `args` and, once the body has returned, `result`.
///
/// ```
/// use overload_runtime::{decorators::traced, wraps};
///
/// #[wraps(traced)]
/// fn double(n: u8) -> Option<u8> {
///     n.checked_mul(2)
/// }
///
/// assert_eq!(double(4), Some(8));
/// ```
#[cfg(feature = "tracing")]
#[decorator(sync)]
pub fn traced<S, A: Debug, R: Debug>(call: Call<S, A, R>) -> R {
    let span = open_span(call.info(), call.args());
    let result = span.in_scope(|| call.proceed());
    span.record("result", tracing::field::debug(&result));
    result
}

#[cfg(feature = "tracing")]
#[decorator]
pub async fn traced<S, A: Debug, R: Debug>(call: Call<S, A, R>) -> R {
    let span = open_span(call.info(), call.args());
    let result = call.proceed().instrument(span.clone()).await;
    span.record("result", tracing::field::debug(&result));
    result
}

#[cfg(feature = "tracing")]
fn open_span(function: &FunctionInfo, args: &dyn Debug) -> tracing::Span {
    tracing::info_span!(
        target: "overload_runtime",
        "call",
        function = function.name(),
        module = function.module(),
        args = ?args,
        result = tracing::field::Empty,
    )
}
