//! Cached functions that are called from inside a run of a cached function.

use overload_runtime::decorators::{Cache, cache, cache_in};
use overload_runtime::wraps;
use std::{cell::Cell, sync::mpsc, thread, time::Duration};

fn without_hanging<T: Send + 'static>(work: fn() -> T) -> T {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || sender.send(work()));
    receiver.recv_timeout(Duration::from_secs(60)).expect("the thread waits for its own run")
}

#[test]
fn the_clone_of_a_result_may_ask_for_that_result() {
    struct Theme(u8);
    impl Clone for Theme {
        fn clone(&self) -> Self {
            Self(self.0.max(theme().0))
        }
    }
    #[wraps(cache)]
    fn theme() -> Theme {
        Theme(3)
    }
    assert_eq!(without_hanging(|| [theme().0, theme().0]), [3, 3]);
}

#[test]
fn the_clone_of_an_async_result_may_ask_for_that_result() {
    use futures_util::FutureExt;

    struct Theme(u8);
    impl Clone for Theme {
        fn clone(&self) -> Self {
            Self(self.0.max(theme().now_or_never().expect("it waits for its own run").0))
        }
    }
    #[wraps(cache)]
    async fn theme() -> Theme {
        Theme(3)
    }
    assert_eq!(theme().now_or_never().map(|theme| theme.0), Some(3));
}

#[test]
fn a_run_is_found_below_many_runs_of_other_caches() {
    thread_local!(static IS_OUTERMOST: Cell<bool> = const { Cell::new(true) });
    static OUTER: Cache = Cache::new();

    #[wraps(cache_in(&OUTER))]
    fn outer(round: u8) -> u32 {
        if IS_OUTERMOST.replace(false) { descend(round, 50) + 1 } else { 0 }
    }
    #[wraps(cache)]
    fn descend(round: u8, depth: u32) -> u32 {
        if depth == 0 { outer(round) } else { descend(round, depth - 1) + 1 }
    }
    // The inner call neither waits for the outer one, nor keeps it from storing its result.
    let results = without_hanging(|| {
        [0, 1].map(|round| {
            IS_OUTERMOST.set(true);
            [outer(round), outer(round)]
        })
    });
    assert_eq!(results, [[51, 51], [51, 51]]);
}
