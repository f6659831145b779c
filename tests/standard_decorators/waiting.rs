//! A program that ends without a cache ends with one.

use crate::support::{block_on, events, note, pause, poll_once};
use futures_util::{StreamExt, future::join, stream};
use overload_runtime::decorators::{Cache, Memo, cache, cache_in, cache_ok, cache_ok_in};
use overload_runtime::wraps;
use std::hash::{Hash, Hasher};
use std::sync::atomic::{AtomicU32, Ordering::SeqCst};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Barrier};
use std::time::Duration;
use std::{panic, pin::pin, thread};

/// Turns a hang into a failure.
fn ends<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> T {
    let (done, is_done) = mpsc::channel::<()>();
    let worker = thread::spawn(move || (work(), drop(done)).0);
    assert_eq!(is_done.recv_timeout(Duration::from_secs(60)), Err(RecvTimeoutError::Disconnected));
    worker.join().unwrap_or_else(|payload| panic::resume_unwind(payload))
}

/// On an executor that polls only what has been woken.
fn ends_async<T: Send + 'static>(work: impl Future<Output = T> + Send + 'static) -> T {
    ends(|| tokio::runtime::Builder::new_current_thread().build().unwrap().block_on(work))
}

fn in_threads<const N: usize, T: Send + 'static>(work: fn(usize) -> T) -> [T; N] {
    let threads = std::array::from_fn(|number| thread::spawn(move || work(number)));
    ends(|| threads.map(|thread| thread.join().unwrap()))
}

#[test]
fn a_circle_of_threads_over_three_functions() {
    static ALL_INSIDE: Barrier = Barrier::new(3);
    thread_local!(static IS_FIRST: std::cell::Cell<bool> = const { std::cell::Cell::new(true) });
    fn go_on(next: fn() -> u8) {
        if IS_FIRST.replace(false) {
            ALL_INSIDE.wait();
            next();
        }
    }
    #[wraps(cache)]
    fn rock() -> u8 {
        go_on(paper);
        0
    }
    #[wraps(cache)]
    fn paper() -> u8 {
        go_on(scissors);
        1
    }
    #[wraps(cache)]
    fn scissors() -> u8 {
        go_on(rock);
        2
    }
    assert_eq!(in_threads(|number| [rock, paper, scissors][number]()), [0, 1, 2]);
}

#[test]
fn a_thread_inside_the_function_does_not_wait_for_it() {
    static STEP: Barrier = Barrier::new(2);
    #[wraps(cache(key = key, wait = Duration::from_secs(3600)))]
    fn node(key: u8, is_held_up: bool) -> bool {
        if is_held_up {
            STEP.wait();
            STEP.wait();
        }
        if key == 0 { node(1, false) } else { is_held_up }
    }
    let other = thread::spawn(|| node(1, true));
    STEP.wait();
    assert!(!ends(|| node(0, false)));
    STEP.wait();
    assert!(other.join().unwrap());
}

#[test]
fn a_circle_of_tasks() {
    static RUNS: AtomicU32 = AtomicU32::new(0);
    #[wraps(cache)]
    async fn side(key: u8) -> u8 {
        if RUNS.fetch_add(1, SeqCst) < 2 {
            pause().await;
            Box::pin(side(key ^ 1)).await;
        }
        key
    }
    assert_eq!(ends(|| block_on(join(side(0), side(1)))), (0, 1));
}

#[test]
fn tasks_inside_the_function_still_share_runs() {
    static NUMBERS: Memo<u32, u64> = Memo::new();
    #[wraps(cache_in(&NUMBERS))]
    async fn fibonacci(n: u32) -> u64 {
        pause().await;
        if n < 2 {
            return n.into();
        }
        let (a, b) = Box::pin(join(fibonacci(n - 1), fibonacci(n - 2))).await;
        a + b
    }
    assert_eq!(ends(|| block_on(fibonacci(40))), 102_334_155);
    assert_eq!(NUMBERS.misses(), 41);
}

#[test]
fn recursion_under_rayon() {
    static NUMBERS: Memo<u32, u64> = Memo::new();
    #[wraps(cache_in(&NUMBERS))]
    fn fibonacci(n: u32) -> u64 {
        thread::yield_now();
        if n < 2 {
            return n.into();
        }
        let (a, b) = rayon::join(|| fibonacci(n - 1), || fibonacci(n - 2));
        a + b
    }
    ends(|| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(8).stack_size(16 << 20);
        let pool = pool.build().unwrap();
        for _ in 0..20 {
            NUMBERS.clear();
            assert_eq!(pool.install(|| fibonacci(60)), 1_548_008_755_920);
        }
    });
}

/// What a pool does by chance: the run of 0 needs another thread, which asks for 0.
#[test]
fn recursion_that_comes_back_on_another_thread() {
    static RUNS: AtomicU32 = AtomicU32::new(0);
    #[wraps(cache)]
    fn node(key: u8) -> u8 {
        match RUNS.fetch_add(1, SeqCst) {
            0 => node(1),
            1 => thread::spawn(|| node(0)).join().unwrap(),
            _ => key + 7,
        }
    }
    assert_eq!(ends(|| node(0)), 7);
}

#[wraps(cache_in(rates, key = id))]
async fn rate(rates: &Cache, id: u8) -> u8 {
    pause().await;
    id * 10
}

#[test]
fn one_task_takes_over_from_a_call_that_nobody_polls() {
    ends_async(async {
        let rates = &Cache::new();
        let mut first = pin!(rate(rates, 4));
        assert!(poll_once(first.as_mut()).is_pending());
        assert_eq!(tokio::join!(rate(rates, 4), rate(rates, 4), rate(rates, 4)), (40, 40, 40));
        assert_eq!((first.await, rates.misses(), rates.len()), (40, 2, 1));
    });
}

#[test]
fn a_buffered_stream_whose_consumer_asks_too() {
    ends_async(async {
        let rates = &Cache::new();
        let mut buffered = stream::iter([1, 2]).map(|id| rate(rates, id)).buffered(2);
        assert_eq!((buffered.next().await, rate(rates, 2).await), (Some(10), 20));
        assert_eq!((buffered.next().await, rates.misses()), (Some(20), 3));
    });
}

#[test]
fn a_slow_task_that_is_not_woken_keeps_its_run() {
    static GO: tokio::sync::Semaphore = tokio::sync::Semaphore::const_new(0);
    static SLOW: Memo<(), u8> = Memo::new();
    #[wraps(cache_in(&SLOW))]
    async fn slow() -> u8 {
        GO.acquire().await.map_or(0, |_| 1)
    }
    let (mut first, mut second) = (pin!(slow()), pin!(slow()));
    for _ in 0..4 {
        assert!(poll_once(second.as_mut()).is_pending() && poll_once(first.as_mut()).is_pending());
        thread::sleep(Duration::from_millis(100));
    }
    GO.add_permits(1);
    assert_eq!((block_on(second), block_on(first), SLOW.misses()), (1, 1, 1));
}

#[test]
fn a_thread_does_not_block_on_a_task() {
    static SHARED: Memo<(), u8> = Memo::new();
    #[wraps(cache_in(&SHARED))]
    async fn later() -> u8 {
        std::future::pending().await
    }
    #[wraps(cache_in(&SHARED))]
    fn now() -> u8 {
        1
    }
    let result = ends(|| (poll_once(pin!(later()).as_mut()).is_pending(), now()));
    assert_eq!(result, (true, 1));
}

#[test]
fn tasks_do_not_queue_behind_a_failure() {
    #[wraps(cache_ok)]
    async fn fetch() -> Result<(), ()> {
        note("start");
        pause().await;
        pause().await;
        note("fail");
        Err(())
    }
    assert_eq!(
        block_on(async { tokio::join!(fetch(), fetch(), fetch()) }),
        (Err(()), Err(()), Err(()))
    );
    assert_eq!(events(), ["start", "fail", "start", "start", "fail", "fail"]);
}

#[test]
fn tasks_do_not_queue_behind_cancellations() {
    #[wraps(cache)]
    async fn endless() {
        note("start");
        std::future::pending().await
    }
    let mut calls: Vec<_> = (0..6).map(|_| Box::pin(endless())).collect();
    let starts = [(); 3].map(|()| {
        assert!(calls.iter_mut().all(|call| poll_once(call.as_mut()).is_pending()));
        drop(calls.remove(0));
        events().len()
    });
    assert_eq!(starts, [1, 1, 4]);
}

#[test]
fn a_success_beside_a_failure_is_stored() {
    static RESULTS: Memo<(), u32> = Memo::new();
    static RUNS: AtomicU32 = AtomicU32::new(0);
    #[wraps(cache_ok_in(&RESULTS))]
    async fn third_time() -> Result<u32, ()> {
        let run = RUNS.fetch_add(1, SeqCst) + 1;
        pause().await;
        pause().await;
        if run == 3 { Ok(run) } else { Err(()) }
    }
    block_on(async { _ = tokio::join!(third_time(), third_time(), third_time()) });
    assert_eq!((RESULTS.get(&()), RESULTS.misses()), (Some(3), 3));
}

#[test]
fn a_keys_eq_and_clone_may_use_the_cache() {
    static DEPTHS: Memo<Nested, u8> = Memo::new();
    #[derive(Eq)]
    struct Nested(u8);
    impl Nested {
        fn meddle(&self) -> u8 {
            assert!(DEPTHS.len() as u64 <= DEPTHS.misses());
            if let Some(inner) = self.0.checked_sub(1) {
                assert_eq!(depth(&Self(inner)), inner);
            }
            self.0
        }
    }
    impl PartialEq for Nested {
        fn eq(&self, other: &Self) -> bool {
            self.meddle() == other.0
        }
    }
    impl Clone for Nested {
        fn clone(&self) -> Self {
            Self(self.meddle())
        }
    }
    impl Hash for Nested {
        fn hash<H: Hasher>(&self, hasher: &mut H) {
            hasher.write_u8(self.meddle());
        }
    }
    #[wraps(cache_in(&DEPTHS))]
    fn depth(key: &Nested) -> u8 {
        key.0
    }
    assert_eq!(in_threads(|_| [depth(&Nested(3)), depth(&Nested(3))]), [[3, 3]; 4]);
}

#[test]
fn a_results_clone_may_fill_another_cache() {
    static WIDTHS: Memo<u8, u8> = Memo::new();
    struct Label(u8);
    impl Clone for Label {
        fn clone(&self) -> Self {
            Self(width(self.0))
        }
    }
    #[wraps(cache_in(&WIDTHS))]
    fn width(n: u8) -> u8 {
        n + 1
    }
    #[wraps(cache)]
    fn label() -> Label {
        Label(0)
    }
    assert_eq!(ends(|| [label().0, label().0, label().0]), [0, 2, 2]);
    assert_eq!((WIDTHS.misses(), WIDTHS.hits()), (2, 1));
}

#[test]
fn a_clone_that_changes_its_own_cache_panics_and_leaves_it_whole() {
    static RUDE: Memo<u8, Rude> = Memo::new();
    struct Rude;
    impl Clone for Rude {
        fn clone(&self) -> Self {
            RUDE.clear();
            Self
        }
    }
    RUDE.insert(1, Rude);
    let payload = ends(|| panic::catch_unwind(|| RUDE.get(&1)).err().unwrap());
    assert!(payload.downcast_ref::<String>().unwrap().contains("changed its own cache"));
    assert!(RUDE.remove(&1).is_some());
}

#[test]
fn whatever_drops_may_change_the_cache() {
    static MEMO: Memo<Tidy, Tidy> = Memo::lru(2);
    static DROPS: AtomicU32 = AtomicU32::new(0);
    #[derive(Clone, PartialEq, Eq, Hash)]
    struct Tidy(u8, Arc<()>);
    impl Drop for Tidy {
        fn drop(&mut self) {
            if self.0 != 0 {
                assert!(MEMO.remove(&tidy(0)).is_none());
                DROPS.fetch_add((Arc::strong_count(&self.1) == 1).into(), SeqCst);
            }
        }
    }
    fn tidy(n: u8) -> Tidy {
        Tidy(n, Arc::default())
    }
    #[wraps(cache_ok_in(&MEMO))]
    fn fail(_key: Tidy) -> Result<Tidy, ()> {
        Err(())
    }
    ends(|| {
        [1, 1, 2, 3, 4].into_iter().for_each(|n| MEMO.insert(tidy(n), tidy(n)));
        assert!(fail(tidy(5)).is_err() && MEMO.remove(&tidy(3)).is_some());
        MEMO.retain(|_, _| false);
        MEMO.insert(tidy(6), tidy(6));
        MEMO.clear();
    });
    assert_eq!(DROPS.load(SeqCst), 14);
}

#[test]
fn a_thread_locals_destructor_may_call_a_cached_function() {
    static SUM: AtomicU32 = AtomicU32::new(0);
    struct Last;
    impl Drop for Last {
        fn drop(&mut self) {
            SUM.store(triangle(4), SeqCst);
        }
    }
    thread_local!(static LAST: Last = const { Last });
    #[wraps(cache)]
    fn triangle(n: u32) -> u32 {
        if n == 0 { 0 } else { n + triangle(n - 1) }
    }
    assert_eq!(ends(|| LAST.with(|_| triangle(1))), 1);
    assert_eq!(SUM.load(SeqCst), 10);
}
