//! `retry` and `retry_with`, which repeat a call that fails.

#[cfg(feature = "caches")]
use super::timer;
use crate::{Call, decorator};
use core::{task::Poll, time::Duration};

/// Runs the body until it returns `Ok`, at most `attempts` times and at least once, with no delay.
///
/// Each attempt gets the arguments afresh, as [`Call::attempt`] describes. The last error is returned.
/// An async function yields between attempts, so that a timeout around it can fire.
///
/// ```
/// use overload_runtime::{decorators::retry, wraps};
///
/// #[wraps(retry(3))]
/// fn knock(count: &mut u32) -> Result<(), u32> {
///     *count += 1;
///     Err(*count)
/// }
///
/// assert_eq!(knock(&mut 0), Err(3));
/// ```
#[decorator(sync, refuses_futures)]
pub fn retry<S, A, T, E>(mut call: Call<S, A, Result<T, E>>, attempts: usize) -> Result<T, E> {
    for _ in 1..attempts {
        if let Ok(value) = call.attempt() {
            return Ok(value);
        }
    }
    // The last attempt can have the arguments themselves, so it clones none.
    call.proceed()
}

#[decorator]
pub async fn retry<S, A, T, E>(
    mut call: Call<S, A, Result<T, E>>,
    attempts: usize,
) -> Result<T, E> {
    for _ in 1..attempts {
        if let Ok(value) = call.attempt().await {
            return Ok(value);
        }
        yield_now().await;
    }
    call.proceed().await
}

/// After each error for which `when` holds, waits for the next of `delays` and runs the body again.
///
/// When the delays run out, the last error is returned. Any iterator of durations will do, such as a
/// schedule from the `backon` crate.
///
/// `sleep = function` does the waiting; for an async function it returns a future, as
/// `tokio::time::sleep` does. Without it a sync function sleeps, and an async function is woken by a
/// background thread. That works on any executor, but keeps real time where a test has paused the
/// executor's clock. Without the `caches` feature, `sleep` must be given.
///
/// ```
/// use overload_runtime::{decorators::retry_with, wraps};
/// use std::io::{Error, ErrorKind};
/// use std::time::Duration;
///
/// #[wraps(retry_with(
///     [1, 2, 4].map(Duration::from_millis),
///     |error| error.kind() == ErrorKind::TimedOut,
/// ))]
/// fn connect(failures: &mut Vec<ErrorKind>) -> Result<(), Error> {
///     failures.pop().map_or(Ok(()), |kind| Err(kind.into()))
/// }
///
/// assert!(connect(&mut vec![ErrorKind::TimedOut; 3]).is_ok());
/// assert!(connect(&mut vec![ErrorKind::PermissionDenied]).is_err());
/// ```
#[decorator(sync, refuses_futures)]
pub fn retry_with<S, A, T, E>(
    mut call: Call<S, A, Result<T, E>>,
    delays: impl IntoIterator<Item = Duration>,
    mut when: impl FnMut(&E) -> bool,
    #[cfg_attr(feature = "caches", default(std::thread::sleep as fn(Duration)))]
    mut sleep: impl FnMut(Duration),
) -> Result<T, E> {
    let mut delays = delays.into_iter();
    loop {
        let delay = match call.attempt() {
            // When the delays have run out, `?` returns the error.
            Err(error) if when(&error) => delays.next().ok_or(error)?,
            outcome => return outcome,
        };
        sleep(delay);
    }
}

#[decorator(__earlier_type_count = 4)]
pub async fn retry_with<S, A, T, E, Pause: Future>(
    mut call: Call<S, A, Result<T, E>>,
    delays: impl IntoIterator<Item = Duration>,
    mut when: impl FnMut(&E) -> bool,
    #[cfg_attr(feature = "caches", default(timer::sleep as fn(Duration) -> timer::Sleep))]
    mut sleep: impl FnMut(Duration) -> Pause,
) -> Result<T, E> {
    let mut delays = delays.into_iter();
    loop {
        let delay = match call.attempt().await {
            // When the delays have run out, `?` returns the error.
            Err(error) if when(&error) => delays.next().ok_or(error)?,
            outcome => return outcome,
        };
        // A sleep may be ready at once, and so may the body. Without a yield, this loop would then
        // never let a timeout around it fire.
        yield_now().await;
        sleep(delay).await;
    }
}

/// Lets the executor run other tasks and its timers.
#[inline]
fn yield_now() -> impl Future<Output = ()> {
    let mut has_yielded = false;
    core::future::poll_fn(move |context| {
        if has_yielded {
            return Poll::Ready(());
        }
        has_yielded = true;
        context.waker().wake_by_ref();
        Poll::Pending
    })
}
